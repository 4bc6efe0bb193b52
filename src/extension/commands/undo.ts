import { undo } from '../../engine/removal/undo/undo';
import { count } from '../../engine/support/format';
import { relativePath } from '../../engine/support/paths';
import type { Folder } from '../model/folder';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { problemText } from '../text';
import { pickFolder } from './pick-folder';

const NOTHING = 'Nothing to undo.';

/** Puts back what these runs removed. With no `runId`, it is the folder's last run. */
export async function undoRuns(
  { workspace, log }: Services,
  runs: readonly { cwd: string; runId?: string }[],
): Promise<void> {
  let restoredCount = 0;
  const errors: string[] = [];
  const isStopped = await withProgress('Restoring files', async ({ signal }) => {
    for (const { cwd, runId } of runs) {
      if (signal.aborted) break;
      const outcome = await undo({ cwd, runId, signal });
      const names = outcome.restored.map((file) => relativePath(cwd, file));
      if (names.length > 0) log.info(`${cwd}: Restored ${count(names.length, 'file')}.`, names);
      log.problems(cwd, outcome.errors);
      restoredCount += names.length;
      for (const problem of outcome.errors) errors.push(problemText(problem, cwd));
    }
    return signal.aborted;
  });
  workspace.invalidate(workspace.folders, 0);

  const summary = `Restored ${count(restoredCount, 'file')}.${isStopped ? ' Stopped; undo again for the rest.' : ''}`;
  if (errors[0] !== undefined) return notify('Warning', `${summary} ${errors[0]}`, { 'Show Log': () => log.show() });
  return notify('Information', restoredCount > 0 || isStopped ? summary : NOTHING);
}

async function withHistory(folders: readonly Folder[]): Promise<Folder[]> {
  const found: Folder[] = [];
  for (const folder of folders) {
    const { restored, errors } = await undo({ cwd: folder.root, dryRun: true });
    if (restored.length + errors.length > 0) found.push(folder);
  }
  return found;
}

/** Undoes a folder's last run, whether the extension or the command made it. */
export async function undoLastClean(services: Services): Promise<void> {
  const { folders } = services.workspace;
  const candidates = folders.length > 1 ? await withHistory(folders) : folders;
  if (candidates.length === 0) return notify('Information', NOTHING);
  const folder = await pickFolder(candidates, 'Undo the last clean in which folder?');
  if (folder) await undoRuns(services, [{ cwd: folder.root }]);
}
