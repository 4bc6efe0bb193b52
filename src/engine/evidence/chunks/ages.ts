import { groupBy, remember, unique } from '../../support/collections';
import { lstat } from '../../support/disk';
import { THRESHOLDS } from '../../support/limits';
import type { Chunk, ChunkFolder } from './chunk';
import type { Sweep } from './sweep';

/** What the times of a chunk that is not in use say, beside those of its namesakes and of the roots. */
export interface Age {
  /** The live namesake that a later build wrote. */
  readonly successor?: Chunk;
  /** Any live namesake that may have taken its place, or else a newer one that is not in use either. */
  readonly rival?: Chunk;
  /** Whether it was written after every root that leads to its output folder, as the new chunks of a build are. */
  readonly isAfterRoots: boolean;
  /** The earliest time at which it is known to have been out of use. */
  readonly replacedMs: () => number;
}

const { laterWriteMs, pauseBetweenBuildsMs, longestWriteMs } = THRESHOLDS;

/** Numbers the chunks by the run of writes, with no pause in it, that each belongs to. */
function runsOf(chunks: readonly Chunk[], timeOf: (chunk: Chunk) => number): Map<Chunk, number> {
  const runs = new Map<Chunk, number>();
  let [run, last] = [0, -Infinity];
  for (const chunk of chunks.toSorted((first, second) => timeOf(first) - timeOf(second))) {
    if (timeOf(chunk) - last >= pauseBetweenBuildsMs) run += 1;
    last = timeOf(chunk);
    runs.set(chunk, run);
  }
  return runs;
}

/** Makes the look-up of a chunk's age. `live` has the bundler's chunks that are in use, by their folder. */
export function ageFinder({ namesakes, marks }: Sweep, live: ReadonlyMap<ChunkFolder, readonly Chunk[]>) {
  const stamps = new Map<Chunk, { modifiedMs: number; createdMs: number }>();
  const stampOf = (chunk: Chunk) =>
    remember(stamps, chunk, () => {
      const { mtimeMs = Date.now(), birthtimeMs = 0 } = lstat(chunk.files[0] ?? '') ?? {};
      return { modifiedMs: mtimeMs, createdMs: birthtimeMs };
    });
  const timeOf = (chunk: Chunk) => stampOf(chunk).modifiedMs;
  const newestFirst = (first: Chunk, second: Chunk) => timeOf(second) - timeOf(first);
  const runs = runsOf(
    [...live.keys()].flatMap(({ chunks }) => chunks),
    timeOf,
  );
  const rootTimes = marks.rootTimes();
  const inUse = new Set([...live.values()].flat());
  const lastRoots = new Map(
    [...groupBy(rootTimes, ([{ folder }]) => folder.root)].map(([root, all]) => [
      root,
      all.reduce((latest, [, time]) => Math.max(latest, time), 0),
    ]),
  );
  const groups = new Map(
    unique([...live.keys()].flatMap(({ chunks }) => chunks.map((chunk) => namesakes.get(chunk) ?? []))).map((group) => {
      const all = group.toSorted(newestFirst);
      return [group, { all, used: all.filter((chunk) => inUse.has(chunk)) }];
    }),
  );

  return (chunk: Chunk, isAlike: (other: Chunk) => boolean): Age => {
    const { all = [], used = [] } = groups.get(namesakes.get(chunk) ?? []) ?? {};
    const time = timeOf(chunk);
    const lastRoot = lastRoots.get(chunk.folder.root);
    // One build writes many an `index-*.js` or `chunk-*.js`, so among those a little newer is not enough.
    const isShared = used.length > 1;
    const isLater = (other: Chunk) =>
      timeOf(other) - time >= laterWriteMs && !(isShared && runs.get(other) === runs.get(chunk));
    const successor = used.find((other) => isLater(other) && (rootTimes.get(other) ?? 0) > time && isAlike(other));
    const newest = all[0];
    const unused = newest && !marks.users.has(newest) && runs.get(newest) !== runs.get(chunk) ? newest : undefined;

    function replacedMs(): number {
      const since = time + (isShared ? longestWriteMs : laterWriteMs);
      // Most bundlers write an unchanged chunk again, so it may have been there long before its last write.
      const times = all.flatMap((other) => (other === chunk ? [] : [timeOf(other), stampOf(other).createdMs]));
      const next = times.reduce((first, each) => (each >= since ? Math.min(first, each) : first), Infinity);
      return Math.min(next, Math.max(lastRoot ?? Date.now(), successor ? timeOf(successor) : time));
    }
    return {
      successor,
      rival: used.find(isAlike) ?? (unused && isAlike(unused) ? unused : undefined),
      isAfterRoots: lastRoot !== undefined && time - lastRoot >= laterWriteMs,
      replacedMs,
    };
  };
}
