import path from 'node:path';
import { isFile, modifiedMs } from '../../support/disk';
import { below, isWithin, ancestors } from '../../support/paths';
import type { Learning, Mapping } from '../mapping';
import { COPIED_BY_DEFAULT, isKeptCopy } from '../names';
import type { Records } from '../records';
import { isMentioned } from './areas';
import { isNamedByMap, type Pair } from './mirrors';
import type { Found } from './search';

/** So many of a mirror's files are asked for their time. */
const TIMED = 20;

/**
 * After `src/a` has moved to `src/b`, the stale `dist/a` mirrors `src/b` as well as any build's output would. What tells
 * them apart is that a build has written since the sources arrived.
 */
function isWrittenSinceArrival({ pairs }: Found, top: string): boolean {
  const arrival = (source: string) =>
    Math.max(
      ...ancestors(path.dirname(source))
        .filter((folder) => isWithin(top, folder))
        .map((folder) => modifiedMs(folder) ?? Infinity),
    );
  const sample = pairs.slice(0, TIMED);
  return sample.filter(({ output, source }) => (modifiedMs(output) ?? 0) > arrival(source)).length * 2 > sample.length;
}

/** One equal file makes a mirror of copies, as in a folder of uploads that was seeded. So the project must speak of it. */
function isCopyStep(
  { home, area, destRoot, sourceRoot }: Found,
  outer: readonly Mapping[],
  { mentions }: Records,
): boolean {
  if (area && outer.length === 0 && !area.hasOutputName && !mentions.isInNamedOutput(home, destRoot)) return false;
  return (
    // Two packages' `dist` folders are no copies of each other.
    (path.basename(destRoot) === path.basename(sourceRoot) && outer.every((other) => other.destRoot !== destRoot)) ||
    COPIED_BY_DEFAULT.has(path.basename(sourceRoot)) ||
    outer.some(({ sourceRoots }) => sourceRoots.some((root) => root !== home && isWithin(root, sourceRoot))) ||
    mentions.isInSteps(home, sourceRoot)
  );
}

/** After `a.ts` became `a.mts`, the compiler's own `a.js` looks like the work of a second step. */
const mayBeCompilers = ({ destRoot, pairs }: Found, mapping: Mapping) =>
  mapping.kind === 'discovered' &&
  !mapping.learned &&
  mapping.destRoot === destRoot &&
  pairs.every(({ source }) => mapping.emits.some((emit) => source.endsWith(emit.source)));

/**
 * Whether the files are a known compiler's old outputs of sources that moved, whatever their times say. A copy or a
 * restored cache resets those. Nothing else can write there, or their maps name the place that the sources had.
 */
function isLeftByCompiler({ pairs, sourceRoot, destRoot }: Found, mapping: Mapping, { writers }: Records): boolean {
  if (mapping.kind !== 'discovered' || !pairs.every(({ source }) => mapping.inputs.matches(source))) return false;
  const isMoved = (root: string) =>
    root !== sourceRoot && path.relative(root, sourceRoot) !== path.relative(mapping.destRoot, destRoot);
  if (!mapping.sourceRoots.every(isMoved)) return false;
  const namesOldPlace = ({ output, source }: Pair) =>
    mapping.sourceRoots
      .map((root) => path.join(root, below(mapping.destRoot, path.dirname(output)), path.basename(source)))
      .some((old) => !isFile(old) && isNamedByMap({ output, source: old }));
  return !writers.mayShare(mapping) || pairs.slice(0, TIMED).some(namesOldPlace);
}

/** How far a mirror is to be trusted, given the accepted mappings around it. Undefined when it is no build's at all. */
export function classifyMirror(mirror: Found, outer: readonly Mapping[], records: Records): Learning | undefined {
  const { mentions } = records;
  const { area, home, destRoot, sourceRoot, pairs } = mirror;
  const isCopy = pairs.every(({ language }) => !language);
  if ((area && !isMentioned(area, records)) || (isCopy && !isCopyStep(mirror, outer, records))) return undefined;

  const isTop = destRoot === area?.root || outer.some((other) => other.destRoot === destRoot);
  const isSameName = path.basename(destRoot) === path.basename(sourceRoot);
  const isInSteps = !isTop && mentions.isInSteps(home, destRoot);
  const isNamedOutput = pairs.some(({ output }) => mentions.isInNamedOutput(home, output));
  const isKept =
    below(home, destRoot).split(path.sep).some(isKeptCopy) &&
    !isSameName &&
    !mentions.namedOutputs(home).includes(destRoot);
  const isUsual = area?.hasOutputName === true && area.kind === 'ignored' && mentions.isInSteps(home, area.root);
  const isSure =
    (!area || area.kind === 'in-place' || isNamedOutput || isUsual || mentions.isPublished(home, area.root)) &&
    (isTop || isSameName || isInSteps || mentions.isPublished(home, destRoot));
  const lastWritten = () => Math.max(...pairs.slice(0, TIMED).map(({ output }) => modifiedMs(output) ?? 0));

  const roots = outer.flatMap(({ sourceRoots }) => sourceRoots);
  const isSameRoot = roots.includes(sourceRoot);
  const isMoved = roots.some(
    (root) => root !== home && (isWithin(root, sourceRoot) || (isWithin(sourceRoot, root) && !isSameRoot)),
  );
  const isEvident = isCopy
    ? !isMoved && (isTop || isSameName || isInSteps)
    : isSameRoot && (isTop || isInSteps) && !outer.some((other) => mayBeCompilers(mirror, other));
  return {
    from: 'mirror',
    isCurrent:
      outer.length === 0 ||
      isEvident ||
      (isWrittenSinceArrival(mirror, isSameRoot ? sourceRoot : path.dirname(sourceRoot)) &&
        !outer.some((other) => isLeftByCompiler(mirror, other, records))),
    lastWrittenMs: isKept ? 0 : isSure ? undefined : lastWritten(),
  };
}
