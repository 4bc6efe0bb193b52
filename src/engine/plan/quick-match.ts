import { isAmongSources, type Mapping } from '../mapping/mapping';

/**
 * The names that none of the sources explains by its exact spelling. This is the hot loop: a clean tree never gets
 * past it. It may leave a live file to the judge, but it never passes over one that has no source.
 */
export function withoutSources(names: readonly string[], sourceNames: readonly string[], mapping: Mapping): string[] {
  const sources = new Set(sourceNames);
  const keepsOwnName = !isAmongSources(mapping);
  return names.filter((name) => {
    for (const { source, output } of mapping.rules) {
      if (name.endsWith(output) && sources.has(name.slice(0, name.length - output.length) + source)) return false;
    }
    return !(keepsOwnName && sources.has(name));
  });
}
