import * as vscode from 'vscode';
import { apply } from '../../engine/removal/apply';
import { emptyOutcome, type Progress } from '../../engine/removal/outcome';
import { count } from '../../engine/support/format';
import { problemOf } from '../../engine/support/problems';
import type { Entry } from '../model/snapshot';
import { type Task, withProgress } from '../notify';
import type { Services } from '../services';
import { asksFirst } from '../settings';
import type { Row } from '../view/rows';
import { confirmationOf, type Job } from './confirmation';
import { type Result, reportNothingToDo, reportResults } from './results';

async function isConfirmed(jobs: readonly Job[], isMultiRoot: boolean): Promise<boolean> {
  const needsAsking = ({ plan, entries }: Job) => asksFirst(plan.cwd) || entries.some(({ isOrphan }) => !isOrphan);
  if (!jobs.some(needsAsking)) return true;
  const { message, detail, button } = confirmationOf(jobs, isMultiRoot);
  return (await vscode.window.showWarningMessage(message, { modal: true, detail }, button)) === button;
}

async function run(jobs: readonly Job[], { signal, report }: Task): Promise<Result[]> {
  const total = jobs.reduce((sum, { entries }) => sum + entries.length, 0);
  const results: Result[] = [];
  let before = 0;
  for (const job of jobs) {
    const paths = new Set(job.entries.map(({ path }) => path));
    const isChosen = ({ path }: { path: string }) => paths.has(path);
    const onProgress = ({ done }: Progress) =>
      report((100 * (before + done)) / total, `${count(total - before - done, 'file')} to go`);
    // A refusal in one folder must not cost the folders before it their report and their Undo button.
    const outcome = await apply(job.plan, { filter: isChosen, pick: isChosen, signal, onProgress }).catch(
      (error: unknown) => ({ ...emptyOutcome(job.plan.removal), errors: [problemOf(error)] }),
    );
    before += paths.size;
    results.push({ ...job, outcome });
  }
  return results;
}

/** Rescans, asks, removes the files that are chosen in the new scan, and reports. */
async function clean(services: Services, isChosen: (entry: Entry) => boolean): Promise<void> {
  const { workspace } = services;
  const snapshot = await withProgress('Looking for orphans', ({ signal }) => workspace.rescan(signal));
  const jobs = snapshot.reports.flatMap(({ name, plan, entries }) => {
    const chosen = entries.filter(isChosen);
    return plan && chosen.length > 0 ? { name, plan, entries: chosen } : [];
  });
  if (jobs.length === 0) return reportNothingToDo(services, snapshot);

  const forReal = jobs.filter(({ plan }) => !plan.removal.dryRun);
  if (!(await isConfirmed(forReal, snapshot.reports.length > 1))) return;
  const results = await withProgress('Cleaning', (task) => run(jobs, task));
  workspace.invalidate(workspace.folders, 0);
  reportResults(services, results, snapshot);
}

export const cleanTicked = (services: Services): Promise<void> =>
  clean(services, (entry) => services.choices.isTicked(entry));

/** A file's own row chooses it, ticked or not. A group's row chooses the ticked files in it. */
export function cleanRows(services: Services, rows: readonly Row[]): Promise<void> {
  const chosen = rows.flatMap(({ kind, entries }) =>
    kind === 'file' ? entries : entries.filter((entry) => services.choices.isTicked(entry)),
  );
  const paths = new Set(chosen.map(({ path }) => path));
  return clean(services, ({ path }) => paths.has(path));
}
