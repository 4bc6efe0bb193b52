import { undo } from '../../engine/removal/undo/undo';
import { describeRebuilt } from '../../engine/summaries';
import { unique } from '../../engine/support/collections';
import { count } from '../../engine/support/format';
import { relativePath } from '../../engine/support/paths';
import type { Problem } from '../../engine/support/problems';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { problemSentences } from '../text';
import { type FoundRun, pickRun, runsOf } from './pick-run';

const NOTHING = 'Nothing to undo.';

/** Restores what these runs removed. With no `runId`, it is the folder's last run. */
export async function undoRuns(services: Services, runs: readonly { cwd: string; runId?: string }[]): Promise<void> {
  const { workspace, log } = services;
  let restoredCount = 0;
  let rebuiltCount = 0;
  const problems: { root: string; problem: Problem }[] = [];
  const isStopped = await withProgress('Restoring files', async ({ signal }) => {
    for (const { cwd, runId } of runs) {
      if (signal.aborted) break;
      const outcome = await undo({ cwd, runId, signal });
      const names = outcome.restored.map((file) => relativePath(cwd, file));
      if (names.length > 0) log.info(`${cwd}: Restored ${count(names.length, 'file')}.`, names);
      log.problems(cwd, outcome.errors);
      restoredCount += names.length;
      rebuiltCount += outcome.rebuilt.length;
      for (const problem of outcome.errors) problems.push({ root: cwd, problem });
    }
    return signal.aborted;
  });
  workspace.invalidate(workspace.folders, 0);

  const summary = [
    ...(restoredCount > 0 ? [`Restored ${count(restoredCount, 'file')}.`] : []),
    ...(rebuiltCount > 0 ? [describeRebuilt(rebuiltCount)] : []),
    ...(isStopped ? ['Canceled. Undo again for the rest.'] : []),
    ...problemSentences(problems),
  ].join(' ');
  if (problems.length > 0) return notify('Warning', summary, { 'Show Log': () => log.show() });
  const hasMore = (await runsOf(workspace.folders)).length > 0;
  return notify('Information', summary || NOTHING, {
    ...(hasMore && { 'Undo Another...': () => undoChosenClean(services) }),
  });
}

async function undoOneOf(services: Services, runs: readonly FoundRun[]): Promise<void> {
  if (runs.length === 0) return notify('Information', NOTHING);
  const run = await pickRun(runs);
  if (run) await undoRuns(services, [{ cwd: run.root, runId: run.id }]);
}

/** Lists the runs, whether the extension or the command made them, and undoes the one that is picked. */
export const undoChosenClean = async (services: Services): Promise<void> =>
  undoOneOf(services, await runsOf(services.workspace.folders));

/** Undoes the last run. Where several workspace folders have one, the user picks. */
export async function undoLastClean(services: Services): Promise<void> {
  const { folders } = services.workspace;
  const runs = folders.length > 1 ? await runsOf(folders) : [];
  const [cwd, other] = unique((folders.length > 1 ? runs : folders).map(({ root }) => root));
  if (cwd !== undefined && other === undefined) await undoRuns(services, [{ cwd }]);
  else await undoOneOf(services, runs);
}
