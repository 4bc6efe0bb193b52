import path from 'node:path';
import { byDestination } from '../mapping/lookup';
import { cleans, holdsChunks, isAmongSources, type Mapping } from '../mapping/mapping';
import { below } from '../support/paths';
import { isSearched } from '../support/walk';

/** A file of this name marks a holding folder inside a destination, which is never scanned. */
export const HOLDING_MARKER = '.clean-dest-holding';

export const isBuildInfo = (name: string): boolean => name.endsWith('.tsbuildinfo');

/** Whether the mapping may find orphans in a folder of this name below its destination. */
export function entersFolder(mapping: Mapping, name: string): boolean {
  if (isAmongSources(mapping)) return isSearched(name);
  if (name === 'node_modules' || name === '.git') return false;
  return !name.startsWith('.') || (mapping.kind === 'declared' && mapping.candidates?.namesDotFiles === true);
}

const hasDeclaredEnding = (mapping: Mapping, file: string) =>
  mapping.kind === 'discovered' ||
  !isAmongSources(mapping) ||
  mapping.rules.some(({ output }) => file.endsWith(output));

/** Whether the mapping may list this file below its destination. */
export function isCandidate(mapping: Mapping, file: string): boolean {
  if (!cleans(mapping) || isBuildInfo(file)) return false;
  if (
    !below(mapping.destRoot, file)
      .split(path.sep)
      .every((name) => entersFolder(mapping, name))
  )
    return false;
  return (
    mapping.kind === 'discovered' || (hasDeclaredEnding(mapping, file) && (mapping.candidates?.matches(file) ?? true))
  );
}

/** The mappings whose destination holds the path, innermost first. */
export const coveringMappings = (mappings: readonly Mapping[], file: string): Mapping[] =>
  byDestination(mappings).around(file);

/** Why none of the mappings whose destination holds a file may list it. */
export function whyNoCandidate(covering: readonly Mapping[], file: string): string {
  const cleaning = covering.filter(cleans);
  const [mapping] = cleaning;
  if (!mapping) {
    const [keeper] = covering;
    return keeper ? `the mapping from ${keeper.origin} only keeps files` : 'it is not in an output folder';
  }
  if (isBuildInfo(file)) return 'it is build info';
  const steps = below(mapping.destRoot, file).split(path.sep);
  const closed = steps.findIndex((name) => !entersFolder(mapping, name));
  if (closed < 0 && holdsChunks(mapping)) return "it is not one of the bundler's hashed files";
  if (closed < 0)
    return hasDeclaredEnding(mapping, file)
      ? 'the base pattern does not match it'
      : 'the file map gives no output its ending';
  return closed === steps.length - 1 ? 'it is a dot file' : `it is in a folder named ${steps[closed] ?? ''}`;
}
