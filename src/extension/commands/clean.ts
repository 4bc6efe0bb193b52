import * as vscode from 'vscode';
import type { MappingSummary } from '../../engine/plan';
import { apply } from '../../engine/removal/apply';
import { emptyOutcome, type Progress } from '../../engine/removal/outcome';
import { describeChecked } from '../../engine/summaries';
import { realPath } from '../../engine/support/disk';
import { count } from '../../engine/support/format';
import { isWithin } from '../../engine/support/paths';
import { problemOf } from '../../engine/support/problems';
import type { Finding } from '../../engine/verdict/verdict';
import { type Entry, entryAt, type Snapshot } from '../model/snapshot';
import { type Task, withProgress } from '../notify';
import type { Services } from '../services';
import { asksFirst } from '../settings';
import { textTabs } from '../tabs';
import type { Row } from '../view/row';
import { confirmationOf, type Job } from './confirmation';
import { type Result, reportNothingToDo, reportResults } from './results';

async function isConfirmed(jobs: readonly Job[], isMultiRoot: boolean): Promise<boolean> {
  const needsAsking = ({ plan, entries }: Job) => asksFirst(plan.cwd) || entries.some(({ isOrphan }) => !isOrphan);
  if (!jobs.some(needsAsking)) return true;
  const { message, detail, button } = confirmationOf(jobs, isMultiRoot);
  return (await vscode.window.showWarningMessage(message, { modal: true, detail }, button)) === button;
}

async function run(jobs: readonly Job[], repairs: boolean, { signal, report }: Task): Promise<Result[]> {
  const total = jobs.reduce((sum, { entries, misnamed }) => sum + entries.length + misnamed.size, 0);
  const results: Result[] = [];
  let before = 0;
  for (const job of jobs) {
    const paths = new Set(job.entries.map(({ path }) => path));
    const isChosen = ({ path }: { path: string }) => paths.has(path);
    const rename = (file: Finding) => job.misnamed.has(file.path);
    const onProgress = ({ done }: Progress) =>
      report((100 * (before + done)) / total, `${count(total - before - done, 'file')} to go`);
    // A refusal in one folder must not cost the folders before it their report and their Undo button.
    const outcome = await apply(job.plan, {
      filter: isChosen,
      pick: isChosen,
      mark: () => repairs,
      rename,
      signal,
      onProgress,
    }).catch((error: unknown) => ({ ...emptyOutcome(job.plan.removal), errors: [problemOf(error)] }));
    before += paths.size + job.misnamed.size;
    results.push({ ...job, outcome });
  }
  return results;
}

/** The files that a clean is about. Of those, it removes the chosen ones, which by default are those that are ticked. */
interface Scope {
  readonly covers: (entry: Entry) => boolean;
  readonly isChosen?: (entry: Entry) => boolean;
  /** Whether missing outputs are marked and misnamed ones renamed too, as the command does. */
  readonly repairs?: boolean;
  /** What to say when it covers no file. */
  readonly whenEmpty?: (snapshot: Snapshot) => string;
}

const noLongerListed = () => 'Nothing was removed: the files are no longer orphans.';

/** Rescans, asks, removes the files that are chosen in the new scan, and reports. */
async function clean(services: Services, scope: Scope): Promise<Result[]> {
  const { workspace, choices, cleans, writes } = services;
  const { covers, isChosen = (entry: Entry) => choices.isTicked(entry), repairs = false, whenEmpty } = scope;
  const snapshot = await withProgress('Looking for orphans', ({ signal }) => workspace.rescan(signal));
  const jobs = snapshot.reports.flatMap(({ name, plan, entries, missing }) => {
    const chosen = entries.filter((entry) => covers(entry) && isChosen(entry));
    const misnamed = new Set(entries.flatMap(({ path, renameTo }) => (repairs && renameTo ? path : [])));
    const hasWork = chosen.length + misnamed.size > 0 || (repairs && missing.some(({ isMarked }) => !isMarked));
    return plan && hasWork ? { name, plan, entries: chosen, misnamed } : [];
  });
  if (jobs.length === 0) {
    reportNothingToDo(services, snapshot, [...snapshot.entries.values()].filter(covers), whenEmpty?.(snapshot));
    return [];
  }

  const forReal = jobs.filter(({ plan, entries }) => !plan.removal.dryRun && entries.length > 0);
  if (!(await isConfirmed(forReal, snapshot.reports.length > 1))) return [];
  const results = await withProgress('Cleaning', (task) =>
    writes.run((signal) => run(jobs, repairs, { ...task, signal }), task.signal),
  );
  await cleans.add(results.map(({ outcome }) => outcome));
  workspace.invalidate(workspace.folders, 0);
  reportResults(services, results, snapshot);
  return results;
}

export async function cleanTicked(services: Services): Promise<void> {
  await clean(services, { covers: () => true, repairs: true });
}

const pathsOf = (rows: readonly Row[]) => new Set(rows.flatMap(({ entries }) => entries.map(({ path }) => path)));

/** A file's own row chooses it, ticked or not. A group's row chooses the ticked files in it. */
export async function cleanRows(services: Services, rows: readonly Row[]): Promise<void> {
  const [all, named] = [pathsOf(rows), pathsOf(rows.filter(({ kind }) => kind === 'file'))];
  await clean(services, {
    covers: ({ path }) => all.has(path),
    isChosen: (entry) => named.has(entry.path) || services.choices.isTicked(entry),
    whenEmpty: noLongerListed,
  });
}

/** Removes the ticked files that are in these folders, or whose source was. */
export async function cleanFolders(services: Services, folders: readonly vscode.Uri[]): Promise<void> {
  const spellings = folders.flatMap(({ fsPath }) => [fsPath, realPath(fsPath)]);
  const isInside = (file?: string) => file !== undefined && spellings.some((folder) => isWithin(folder, file));
  const names = folders.map((folder) => vscode.workspace.asRelativePath(folder)).join(', ');
  const overlaps = (root: string) => isInside(root) || spellings.some((folder) => isWithin(root, folder));
  const isChecked = ({ cleans, destRoot, sourceRoots }: MappingSummary) =>
    cleans && [destRoot, ...sourceRoots].some(overlaps);
  await clean(services, {
    covers: ({ path, source }) => isInside(path) || isInside(source),
    whenEmpty({ reports }) {
      const checks = reports.flatMap(({ plan }) => (plan?.mappings.some(isChecked) ? `${describeChecked(plan)}.` : []));
      return checks.length > 0
        ? `No orphans in ${names}. ${checks.join(' ')}`
        : `Nothing was checked in ${names}: no known build reads or writes files there.`;
    },
  });
}

/** Removes these files if they are still listed, and closes their tabs unless those have unsaved changes. */
export async function removeFiles(services: Services, files: readonly string[]): Promise<void> {
  const { snapshot } = services.workspace;
  const tabs = textTabs().map((open) => ({ ...open, file: entryAt(snapshot, open.uri.fsPath)?.path }));
  const results = await clean(services, {
    covers: ({ path }) => files.includes(path),
    isChosen: () => true,
    whenEmpty: noLongerListed,
  });
  const removed = new Set<string | undefined>(results.flatMap(({ outcome }) => outcome.removed));
  const closing = new Set(tabs.filter(({ file }) => removed.has(file)).map(({ uri }) => uri.fsPath));
  await vscode.window.tabGroups.close(
    textTabs().flatMap(({ tab, uri }) => (closing.has(uri.fsPath) && !tab.isDirty ? tab : [])),
  );
}
