import path from 'node:path';
import type { ListingCache } from '../support/listing-cache';
import { below, isWithin, ancestors } from '../support/paths';
import { isOffLimits, widthOf } from './declared/refusals';
import type { DiscoveredMapping, Mapping } from './mapping';

/** Marks a destination that holds hand-written files too, and takes the power to clean from one that is too wide. */
export function withLimits(mapping: DiscoveredMapping, cwd: string, listings: ListingCache): DiscoveredMapping {
  const { destRoot, home, inputs, sourceRoots } = mapping;
  const real = listings.realPath(destRoot);
  const isAmongSources =
    [home, cwd, ...inputs.folders].some((folder) => isWithin(destRoot, folder)) ||
    [...inputs.folders, ...(real === destRoot ? [] : [home])].some((folder) =>
      isWithin(real, listings.realPath(folder)),
    );
  if (isOffLimits(cwd, destRoot) || (isAmongSources && widthOf(real) !== undefined)) {
    return { ...mapping, isAmongSources, emits: [] };
  }
  if (!isAmongSources) return mapping;
  // A file cannot be its own output, or every script beside the sources would explain itself.
  const isInPlace = sourceRoots.some((root) => listings.realPath(root) === real);
  const isOwnOutput = (source: string, output: string) => isInPlace && output.startsWith(source);
  return {
    ...mapping,
    isAmongSources,
    rules: mapping.rules.filter(({ source, output }) => !isOwnOutput(source, output)),
    emits: mapping.emits.filter(({ source, outputs }) => !outputs.some(({ suffix }) => isOwnOutput(source, suffix))),
  };
}

/**
 * Spells the destinations so that one lies within another exactly when it does on disk.
 * Two builds that reach one folder by different links then explain each other's files.
 */
export function withAlignedDestinations(mappings: readonly Mapping[], listings: ListingCache): Mapping[] {
  if (mappings.length < 2) return [...mappings];
  const reals = new Map(mappings.map(({ destRoot }) => [destRoot, listings.realPath(destRoot)]));
  // A folder that one build names by its real path goes by that.
  const spellings = new Map([...reals].map(([written, real]) => [real, reals.has(real) ? real : written]));
  const spell = (written: string) => {
    const real = reals.get(written) ?? written;
    const outermost = ancestors(real).findLast((folder) => spellings.has(folder)) ?? real;
    const spelling = spellings.get(outermost) ?? outermost;
    const isBehindLink = ancestors(spelling).some((folder) => folder !== spelling && reals.has(folder));
    return path.join(isBehindLink ? outermost : spelling, below(outermost, real));
  };
  const isPlain = [...reals].every(([written, real]) => written === real);
  return mappings.map((mapping) => (isPlain ? mapping : { ...mapping, destRoot: spell(mapping.destRoot) }));
}
