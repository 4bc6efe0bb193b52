import path from 'node:path';
import { cleans, isAmongSources, type Mapping } from '../mapping/mapping';
import { below, isWithin } from '../support/paths';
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

/** Whether the mapping may list this file below its destination. */
export function isCandidate(mapping: Mapping, file: string): boolean {
  if (!cleans(mapping) || isBuildInfo(file)) return false;
  if (
    !below(mapping.destRoot, file)
      .split(path.sep)
      .every((name) => entersFolder(mapping, name))
  )
    return false;
  return mapping.kind === 'discovered' || (mapping.candidates?.matches(file) ?? true);
}

/** The mappings whose destination holds the path, innermost first. */
export function coveringMappings(mappings: readonly Mapping[], file: string): Mapping[] {
  return mappings
    .filter(({ destRoot }) => isWithin(destRoot, file))
    .sort((first, second) => second.destRoot.length - first.destRoot.length);
}
