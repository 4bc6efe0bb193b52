import * as vscode from 'vscode';
import type { Outcome } from '../../engine/removal/outcome';
import {
  describeDependent,
  describeFiles,
  describeMarked,
  describeOutcome,
  describeRenamed,
} from '../../engine/summaries';
import { groupBy } from '../../engine/support/collections';
import { count, totalBytes } from '../../engine/support/format';
import { type Entry, locate, orphansOf, problemsOf, type Snapshot } from '../model/snapshot';
import { allClear, NO_BUILD } from '../model/summary';
import { notify } from '../notify';
import type { Services } from '../services';
import { problemSentences } from '../text';
import { VIEW_ID } from '../view/orphan-view';
import type { Job } from './confirmation';
import { remedyFor } from './open';
import { RUN_BUILD } from './repair';
import { chooseFolders } from './setup/choose-folders';
import { undoRuns } from './undo';

export interface Result extends Job {
  readonly outcome: Outcome;
}

/** One sentence for each way in which files went, however many folders share it. */
function removalSentences(results: readonly Result[]): string[] {
  const done = results.filter(({ outcome }) => outcome.removed.length > 0);
  return [...groupBy(done, ({ outcome }) => outcome.movedTo ?? outcome.method).values()].flatMap((alike) => {
    const outcomes = alike.map(({ outcome }) => outcome);
    const total = { removed: outcomes.flatMap(({ removed }) => removed), bytes: totalBytes(outcomes) };
    return alike[0] ? describeOutcome({ ...alike[0].outcome, ...total }, alike[0].plan.cwd) : [];
  });
}

/** Logs a clean and tells of it in one toast. */
export function reportResults(services: Services, results: readonly Result[], scanned: Snapshot): void {
  const { log } = services;
  for (const { plan, outcome } of results) log.outcome(plan.cwd, outcome);

  const spared = results.flatMap(({ outcome, entries }) => (outcome.dryRun ? entries : []));
  const kept = results.flatMap(({ outcome }) => outcome.kept);
  const problems = [
    ...results.flatMap(({ plan, outcome }) =>
      [...outcome.errors, ...(outcome.warnings ?? [])].map((problem) => locate(scanned, plan.cwd, problem)),
    ),
    ...problemsOf(scanned),
  ];
  const marked = results.flatMap(({ outcome }) => outcome.marked ?? []);
  const renamed = results.flatMap(({ outcome }) => outcome.renamed ?? []);
  const dependents = results.flatMap(({ plan, outcome }) =>
    (outcome.dependents ?? []).map((dependent) => describeDependent(dependent, plan.cwd)),
  );
  const removals = removalSentences(results);
  const sentences = [
    ...(removals.length > 0 ? removals : ['Nothing was removed.']),
    ...(renamed.length > 0 ? [describeRenamed(renamed.length)] : []),
    ...(marked.length > 0 ? [describeMarked(marked.length)] : []),
    ...(dependents.length > 1
      ? [`${count(dependents.length, 'project')} read removed files, so the next build checks them again.`]
      : dependents),
    ...(spared.length > 0
      ? [`"dryRun" is set in the project's config. Turn it off to remove ${describeFiles(spared, 'file')}.`]
      : []),
    ...(results.some(({ outcome }) => outcome.aborted) ? ['Canceled. Clean again to remove the rest.'] : []),
    ...(kept.length > 0 ? [`Kept ${count(kept.length, 'file')} after checking again. See the log for why.`] : []),
    ...problemSentences(problems),
  ];
  const runs = results.flatMap(({ plan, outcome: { runId } }) => (runId === undefined ? [] : { cwd: plan.cwd, runId }));
  notify(problems.length > 0 ? 'Warning' : 'Information', sentences.join(' '), {
    ...(runs.length > 0 && { Undo: () => undoRuns(services, runs) }),
    ...(marked.length + dependents.length > 0 && RUN_BUILD),
    ...(problems.length + kept.length > 0 && { 'Show Log': () => log.show() }),
  });
}

/** Says why a clean had no file to remove. `listed` are the files that it was about. */
export function reportNothingToDo(
  services: Services,
  snapshot: Snapshot,
  listed: readonly Entry[],
  whenEmpty?: string,
): void {
  const problems = problemsOf(snapshot);
  if (problems[0]) {
    const message = ['Nothing was removed.', ...problemSentences(problems)].join(' ');
    return notify('Error', message, remedyFor(problems[0].problem));
  }
  if (listed.length > 0) {
    const result = orphansOf(snapshot).length === 0 ? allClear(snapshot) : 'Nothing was removed.';
    const message = listed.some(({ isOrphan }) => isOrphan)
      ? `${result} To remove a file, select its checkbox in the Orphaned Files view.`
      : `${result} ${count(listed.length, 'file')} may be stale. To remove one, select its checkbox under "Needs review".`;
    return notify('Information', message, { Review: () => vscode.commands.executeCommand(`${VIEW_ID}.focus`) });
  }
  if (snapshot.reports.length === 0) return notify('Information', 'Open a folder first.');
  const summary = allClear(snapshot);
  const warnings = problemSentences(problemsOf(snapshot, 'warnings'));
  const message = [summary === '' ? NO_BUILD : (whenEmpty ?? summary), ...warnings].join(' ');
  return notify(warnings.length > 0 ? 'Warning' : 'Information', message, {
    ...(summary === '' && { 'Choose Folders': () => chooseFolders(services) }),
    ...(warnings.length > 0 && { 'Show Log': () => services.log.show() }),
  });
}
