import * as vscode from 'vscode';
import { apply } from '../../engine/removal/apply';
import { describeMarked } from '../../engine/summaries';
import { count } from '../../engine/support/format';
import { locate, type Located, missingOf, problemsOf } from '../model/snapshot';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { problemSentences } from '../text';

/** VS Code runs the default build task, or asks for one. */
export const RUN_BUILD = { 'Run Build Task': () => vscode.commands.executeCommand('workbench.action.tasks.build') };

/** Marks missing outputs so that the next build writes them, and offers to run it. The default is all of them. */
export async function repairMissing({ workspace, writes, log }: Services, files?: readonly string[]): Promise<void> {
  const snapshot = await withProgress('Looking for missing outputs', ({ signal }) => workspace.rescan(signal));
  const named = files && new Set(files);
  const chosen = missingOf(snapshot).filter(({ path }) => named?.has(path) ?? true);
  const problems: Located[] = problemsOf(snapshot);
  const unmarked = new Set(chosen.filter(({ isMarked }) => !isMarked));
  let marked = 0;
  let isDryRun = false;
  for (const { root, plan, missing } of snapshot.reports) {
    if (!plan || !missing.some((output) => unmarked.has(output))) continue;
    const outcome = await writes.run((signal) =>
      apply(plan, { filter: () => false, mark: (output) => unmarked.has(output), signal }),
    );
    log.outcome(root, outcome);
    marked += outcome.marked?.length ?? 0;
    isDryRun ||= outcome.dryRun;
    problems.push(...[...outcome.errors, ...(outcome.warnings ?? [])].map((each) => locate(snapshot, root, each)));
  }
  workspace.invalidate(workspace.folders, 0);

  const waiting = chosen.length - unmarked.size;
  const sentences = [
    ...(marked > 0
      ? [describeMarked(marked)]
      : waiting > 0
        ? [`The next build writes ${count(waiting, 'missing output')}.`]
        : []),
    ...(isDryRun ? [`"dryRun" is set in the project's config. Turn it off to repair missing outputs.`] : []),
    ...problemSentences(problems),
  ];
  notify(problems.length > 0 ? 'Warning' : 'Information', sentences.join(' ') || 'No outputs are missing.', {
    ...(marked + waiting > 0 && RUN_BUILD),
    ...(problems.length > 0 && { 'Show Log': () => log.show() }),
  });
}
