import { THRESHOLDS } from '../support/limits';
import { folderOf, isRoot } from '../support/paths';
import type { Stamps } from '../support/stamps';
import type { DiscoveredMapping } from '../mapping/mapping';
import type { VerdictContext } from './context';

// `cp -r`, Docker and CI artifacts lose file times. So a time may keep a file, and never removes one.

/** Removing a file changes its folder, so the source was gone by the time of that folder's last change. */
export function latestDeletionTime(source: string, stamps: Stamps): number {
  if (isRoot(source)) return Infinity;
  return stamps.modifiedMs(folderOf(source)) ?? latestDeletionTime(folderOf(source), stamps);
}

export function isWrittenAfterDeletion(file: string, source: string, context: VerdictContext): boolean {
  const { versions, sources, stamps } = context;
  // `dist/a.js` may be both an orphan and the source of `min/a.js`. It is still on disk, so it has no deletion time.
  if (sources.isGone(source)) return false;
  const written = stamps.modifiedMs(file) ?? 0;
  if (versions.wasAbsent(source, written)) return true;
  // Creating a file beside its source changes the folder too.
  const deleted = latestDeletionTime(source, stamps);
  return folderOf(source) === folderOf(file) ? written >= deleted : written > deleted;
}

/** Whether the file is newer than all that the compiler wrote, in a destination that the project's own code may write to. */
export async function isFromLaterStep(file: string, mapping: DiscoveredMapping, context: VerdictContext) {
  if (mapping.learned || context.writers.ownCodeFor(mapping) === undefined) return false;
  const { lastWrittenMs } = await context.surveyOf(mapping);
  return (context.stamps.modifiedMs(file) ?? 0) > lastWrittenMs() + THRESHOLDS.laterStepMs;
}

/** A checkout writes the sources and the committed outputs together, long after the source left. */
export async function isFromCheckout(
  file: string,
  { mapping, source }: { readonly mapping: DiscoveredMapping; readonly source: string },
  { history, stamps, surveyOf }: VerdictContext,
): Promise<boolean> {
  if (!history.isTracked(file)) return false;
  const times = (await surveyOf(mapping)).built.map((each) => stamps.modifiedMs(each.source) ?? Infinity);
  const earliest = Math.min(latestDeletionTime(source, stamps), ...times);
  return (stamps.modifiedMs(file) ?? 0) <= earliest + THRESHOLDS.generatorStartMs;
}
