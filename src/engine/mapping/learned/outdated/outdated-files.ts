import path from 'node:path';
import { once } from '../../../support/collections';
import { haveSameBytes, modifiedMs, textOf } from '../../../support/disk';
import { THRESHOLDS } from '../../../support/limits';
import { below, childOf, isWithin } from '../../../support/paths';
import { mapAddressIn } from '../../../support/source-map';
import { cleans, type DiscoveredMapping, type Outdated } from '../../mapping';
import { treeOf } from '../trees';
import type { TodaysBuilds } from './todays-builds';

/** A copied file in a destination that is given up. */
function copyIn({ destRoot, sourceRoots, isAmongSources }: DiscoveredMapping, file: string, builds: TodaysBuilds) {
  const sources = isAmongSources ? [] : sourceRoots.map((root) => childOf(root, below(destRoot, file)));
  return sources
    .filter((source) => builds.isFile(source) && haveSameBytes(source, file))
    .map((source) => ({ file, source, suffix: '' }));
}

/** Whether a script ends in the address of a map file. */
export const pointsToMap = (script: string): boolean => !(mapAddressIn(textOf(script)) ?? 'data:').startsWith('data:');

export interface Comparison {
  /** The package's builds as they are now. */
  readonly current: readonly DiscoveredMapping[];
  /** Every known mapping that writes to the same folders. */
  readonly all: readonly DiscoveredMapping[];
  /** When the configuration last changed. Absent when it did not, and the root moved by itself. */
  readonly changedMs?: number;
  /** Set when an import shows where the root is, so that the outputs there need not be newer. */
  readonly isRootKnown?: boolean;
}

/** The files that the former mapping wrote, that no build writes today, and that the last build did not touch. */
export async function outdatedFiles(
  former: DiscoveredMapping,
  { current, all, changedMs, isRootKnown }: Comparison,
  builds: TodaysBuilds,
): Promise<Map<string, Outdated>> {
  const { pacer } = builds.context;
  const unwritten: { file: string; source: string; suffix: string }[] = [];
  const written: string[] = [];
  for (const [folder, files] of await treeOf(former.destRoot, () => false, builds.context)) {
    const covering = all.filter(({ destRoot }) => isWithin(destRoot, folder));
    for (const file of files.map((name) => childOf(folder, name))) {
      if (pacer.isDue()) await pacer.pause();
      const isWritten = covering.some((mapping) => {
        const source = builds.emitterOf(mapping, file)?.source;
        return source !== undefined && builds.compiles(mapping, source);
      });
      const emitter = isWritten ? undefined : builds.emitterOf(former, file);
      if (isWritten) written.push(file);
      if (emitter) unwritten.push({ file, ...emitter });
      else if (covering.length === 0) unwritten.push(...copyIn(former, file, builds));
    }
  }
  const lastBuildMs = once(() => {
    // After a switch to `noEmit`, there is no build to wait for.
    if (former.isAmongSources && !current.some(cleans)) return Infinity;
    const traces = [
      ...written.slice(0, 20),
      ...current.flatMap(({ buildInfo }) => buildInfo ?? []),
      ...unwritten.slice(0, 20).flatMap(({ source }) => builds.outputsOf(current, source)),
    ];
    return Math.max(...traces.map((file) => modifiedMs(file) ?? 0));
  });

  const outdated = new Map<string, Outdated>();
  for (const { file, source, suffix } of unwritten) {
    const writtenMs = modifiedMs(file) ?? Infinity;
    const today = builds.outputsOf(
      current.filter((mapping) => builds.compiles(mapping, source)),
      source,
    );
    const builtAs = today.find(
      (output) => output.endsWith(suffix) && (isRootKnown === true || (modifiedMs(output) ?? 0) > writtenMs),
    );
    const isPassedOver =
      changedMs === undefined ? builtAs !== undefined : writtenMs < changedMs && changedMs <= lastBuildMs();
    if (!isPassedOver || (today.length === 0 && suffix !== '' && !former.inputs.matches(source))) continue;
    const isInPlace = today.some((output) => path.dirname(output) === path.dirname(file));
    const base = file.replace(/\.map$/, '');
    // A map is in use while a live output points to it.
    const isInUse =
      base !== file && today.includes(base)
        ? pointsToMap(base)
        : builds.mayBeTakenOver(file, former, { current, isInPlace });
    if (!isInUse) outdated.set(file, { source, builtAs: isInPlace ? undefined : builtAs });
  }
  // When the root moves down, the source that had moved it up is no longer built at all.
  const leftMs = changedMs === undefined ? [...outdated.keys()].slice(0, 20).map((file) => modifiedMs(file) ?? 0) : [];
  for (const { file, source, suffix } of leftMs.length > 0 ? unwritten : []) {
    const isLeft = (modifiedMs(file) ?? Infinity) <= Math.max(...leftMs) + THRESHOLDS.sameBuildMs;
    if (suffix === '' || !isLeft || current.some((mapping) => builds.compiles(mapping, source))) continue;
    if ((await builds.imports(former, source)) === 'no') outdated.set(file, { source });
  }
  return outdated;
}
