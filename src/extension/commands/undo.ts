import { undo } from '../../engine/removal/undo/undo';
import { describeRebuilt } from '../../engine/summaries';
import { count } from '../../engine/support/format';
import { relativePath } from '../../engine/support/paths';
import { locate, type Located } from '../model/snapshot';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { problemSentences } from '../text';
import { cleansOf, type FoundRun, pickClean } from './pick-run';

const NOTHING = 'Nothing to undo.';

/** Restores what these runs removed. With no `runId`, it is the folder's last run. */
export async function undoRuns(services: Services, runs: readonly { cwd: string; runId?: string }[]): Promise<void> {
  const { workspace, writes, log } = services;
  let restoredCount = 0;
  let rebuiltCount = 0;
  const problems: Located[] = [];
  const isStopped = await withProgress('Restoring files', async ({ signal }) => {
    for (const { cwd, runId } of runs) {
      if (signal.aborted) break;
      const outcome = await writes.run((stop) => undo({ cwd, runId, signal: stop }), signal);
      const names = outcome.restored.map((file) => relativePath(cwd, file));
      if (names.length > 0) log.info(`${cwd}: Restored ${count(names.length, 'file')}.`, names);
      log.problems(cwd, outcome.errors);
      restoredCount += names.length;
      rebuiltCount += outcome.rebuilt.length;
      for (const problem of outcome.errors) problems.push(locate(workspace.snapshot, cwd, problem));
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
  const hasMore = (await cleansOf(services)).length > 0;
  return notify('Information', summary || NOTHING, {
    ...(hasMore && { 'Undo Another...': () => undoChosenClean(services) }),
  });
}

const undoClean = (services: Services, runs: readonly FoundRun[]) =>
  undoRuns(
    services,
    runs.map(({ root, id }) => ({ cwd: root, runId: id })),
  );

/** Lists the cleans, whether the extension or the command made them, and undoes the one that is picked. */
export async function undoChosenClean(services: Services): Promise<void> {
  const cleans = await cleansOf(services);
  if (cleans.length === 0) return notify('Information', NOTHING);
  const runs = await pickClean(cleans);
  if (runs) await undoClean(services, runs);
}

/** Undoes the last clean, in every workspace folder that it reached. */
export async function undoLastClean(services: Services): Promise<void> {
  const [only, other] = services.workspace.folders;
  // The engine's own choice also tells of a damaged record, which is in no list.
  if (only && !other) return undoRuns(services, [{ cwd: only.root }]);
  await undoClean(services, (await cleansOf(services))[0] ?? []);
}
