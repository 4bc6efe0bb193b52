import path from 'node:path';
import { knownBuilds } from '../mapping/discovered/builds';
import type { DeclaredMapping } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import { below, childOf, isWithin } from '../support/paths';
import { isSearched, walk } from '../support/walk';
import type { VerdictContext } from './context';
import { sourcesOfMap } from '../support/source-map';

/**
 * Why the roots look wrong although some file has a source, or undefined when they look right.
 * One copied asset is enough to get swapped or shifted roots past their refusal.
 */
export async function misplacedRoots(mapping: DeclaredMapping, { project, sources, pacer, show }: VerdictContext) {
  const { destRoot, rules } = mapping;
  const inDestination = (relative: string) => sources.spellings.has(childOf(destRoot, relative));
  const outputsOf = (relative: string) =>
    rules
      .filter(({ source }) => relative.endsWith(source))
      .map(({ source, output }) => withoutSuffix(relative, source) + output)
      .filter(inDestination);
  const backwards = rules.filter(({ source }) => !rules.some(({ output }) => output === source));
  const isBuiltFromDestination = (file: string, relative: string) =>
    backwards.some(
      ({ source, output }) => file.endsWith(output) && inDestination(withoutSuffix(relative, output) + source),
    ) ||
    (file.endsWith('.map') && sourcesOfMap(file).some(({ paths }) => paths.some((each) => isWithin(destRoot, each))));

  let swapped: string | undefined;
  let shifted: string | undefined;
  let hasSameNamedOutput = false;
  const enters = (folder: string, name: string) => isSearched(name) && folder !== destRoot;
  for (const root of mapping.sourceRoots) {
    for await (const { folder, listing } of walk(root, { pacer, enters, followsLinks: true })) {
      for (const file of listing.files.map((name) => childOf(folder, name))) {
        const relative = below(root, file);
        const outputs = outputsOf(relative);
        if (outputs.some((output) => output !== relative && !sources.spellings.has(childOf(root, output))))
          return undefined;
        hasSameNamedOutput ||= outputs.length > 0;
        if (swapped === undefined && isBuiltFromDestination(file, relative)) swapped = file;
        const segments = relative.split(path.sep);
        if (segments.some((_, start) => start > 0 && outputsOf(segments.slice(start).join(path.sep)).length > 0))
          shifted ??= file;
      }
    }
  }
  const remedy = 'check the roots, or add --force';
  if (swapped !== undefined)
    return `${show(swapped)} looks built from ${show(destRoot)}, so the roots may be swapped; ${remedy}`;
  const reverse = (await knownBuilds(project.cwd, pacer)).find(
    (build) => build.inputs.folders.includes(destRoot) && mapping.sourceRoots.includes(build.destRoot),
  );
  if (reverse) return `${reverse.origin} builds the other way, so the roots may be swapped; ${remedy}`;
  if (shifted === undefined || hasSameNamedOutput) return undefined;
  return `the output of ${show(shifted)} is not where this source root puts it; ${remedy}`;
}
