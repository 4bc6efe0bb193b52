import path from 'node:path';
import { enclosingFolders } from '../../mapping/keeps';
import { unique } from '../../support/collections';
import { isFolder, listIfReadable } from '../../support/disk';
import { type Problem, problemOf } from '../../support/problems';
import { historyFolder, isUndone, markUndone, runsIn } from './history';
import { heldFolder, NewerRecordError, readRecord, type UndoRecord } from './record';
import { restore, type RestoreOptions } from './restore';

/** Undoes the newest run that still has something to give back. */
export async function undoRun(
  project: string,
  options: RestoreOptions & { readonly runId?: string },
): Promise<{ restored: string[]; errors: Problem[] }> {
  const { runId, dryRun, signal } = options;
  // From a subfolder that has had no run of its own, the project is the nearest folder above that has.
  const histories = unique([project, ...enclosingFolders(project)]).map(historyFolder);
  const runs = runsIn(histories.find(isFolder) ?? historyFolder(project));
  let blocked: Problem[] = [];
  for (const run of runs.filter((each) => !runId || path.basename(each) === runId)) {
    // An undone run still holds the files that could not be put back. They get another try, but do not bar earlier runs.
    const isRetry = isUndone(run);
    const { files, links } = listIfReadable(heldFolder(run));
    const held = new Set([...files, ...links]);
    if (isRetry && held.size === 0) continue;

    let record: UndoRecord;
    try {
      record = readRecord(run);
    } catch (error) {
      if (isRetry) continue;
      if (!dryRun && !(error instanceof NewerRecordError)) await markUndone(run);
      return { restored: [], errors: [problemOf(error)] };
    }
    // The mark comes first: a watcher must know of it by the time the first file is back.
    if (!dryRun) await markUndone(run);
    const due = record.files.filter((file) => !isRetry || held.has(String(file.held)));
    const result = await restore(run, record, due, options);
    if (result.restored.length > 0 || signal?.aborted || (result.errors.length > 0 && !isRetry)) return result;
    if (blocked.length === 0) blocked = result.errors;
  }
  return { restored: [], errors: blocked };
}
