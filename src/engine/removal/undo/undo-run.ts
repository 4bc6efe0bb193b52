import { type Problem, problemOf } from '../../support/problems';
import { isUndone, markUndone } from './history';
import { NewerRecordError, readRecord, type UndoRecord } from './record';
import { restore, type RestoreOptions } from './restore';
import { filesDue, holdsFiles, runsFor } from './runs';

/** Undoes the newest run that still has something to give back. */
export async function undoRun(
  project: string,
  options: RestoreOptions & { readonly runId?: string },
): Promise<{ restored: string[]; rebuilt: string[]; errors: Problem[] }> {
  const { runId, dryRun, signal } = options;
  let blocked: Problem[] = [];
  for (const run of runsFor(project, runId)) {
    // An undone run still holds the files that could not be put back. They get another try, but do not bar earlier runs.
    const isRetry = isUndone(run);
    if (isRetry && !holdsFiles(run)) continue;

    let record: UndoRecord;
    try {
      record = readRecord(run);
    } catch (error) {
      if (isRetry) continue;
      if (!dryRun && !(error instanceof NewerRecordError)) await markUndone(run);
      return { restored: [], rebuilt: [], errors: [problemOf(error)] };
    }
    const due = filesDue(run, record);
    // The mark comes first: a watcher must know of it by the time the first file is back.
    if (!dryRun) await markUndone(run);
    const result = await restore(run, record, due, options);
    const hasNews = result.restored.length + result.rebuilt.length > 0;
    if (hasNews || signal?.aborted || (result.errors.length > 0 && !isRetry)) return result;
    if (blocked.length === 0) blocked = result.errors;
  }
  return { restored: [], rebuilt: [], errors: blocked };
}
