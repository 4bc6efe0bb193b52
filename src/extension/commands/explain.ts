import path from 'node:path';
import { explain } from '../../engine/explain';
import { describeExplanation } from '../../engine/summaries';
import { unique } from '../../engine/support/collections';
import type { Folder } from '../model/folder';
import { entryAt, problemsOf, type Snapshot } from '../model/snapshot';
import { allClear } from '../model/summary';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { problemText } from '../text';
import { keepFile } from './always-keep';
import { removeFiles } from './clean';

function whyNoPlan(snapshot: Snapshot): string {
  const [first] = problemsOf(snapshot);
  return first ? problemText(first) : allClear(snapshot) || 'No build was found in this workspace.';
}

/** The verdict of the folder that lists the file. If none does, that of a folder which keeps it live comes first. */
async function linesFor(
  file: string,
  folders: readonly Folder[],
  snapshot: Snapshot,
  signal: AbortSignal,
): Promise<string[]> {
  const listed = entryAt(snapshot, file);
  const asked = folders.filter(({ root, scan }) => (listed ? root === listed.root : scan.plan));
  let lines: string[] | undefined;
  for (const { root, planOptions } of asked) {
    const explanation = await explain(file, { ...planOptions, signal });
    if (listed && explanation.verdict === (listed.isOrphan ? 'orphan' : 'unsure'))
      return describeExplanation({ ...explanation, reason: listed.reason }, root);
    if (explanation.verdict === 'live') return describeExplanation(explanation, root);
    if (!lines || explanation.verdict !== 'skipped' || explanation.outputs)
      lines = describeExplanation(explanation, root);
  }
  return lines ?? [`${path.basename(file)} is not checked. ${whyNoPlan(snapshot)}`];
}

/** Tells the verdict on one file in a toast, and on several in the log. */
export async function explainFiles(services: Services, files: readonly string[]): Promise<void> {
  const { workspace, log } = services;
  const explanations = await withProgress('Explaining', async ({ signal }) => {
    const snapshot = await workspace.current(signal);
    const found: string[][] = [];
    for (const file of unique(files)) found.push(await linesFor(file, workspace.folders, snapshot, signal));
    return found;
  });
  for (const [verdict = '', ...details] of explanations) log.info(verdict, details);
  const [[file], [lines]] = [files, explanations];
  if (explanations.length > 1) return log.show();
  if (file === undefined || !lines) return;
  const listed = entryAt(workspace.snapshot, file);
  notify('Information', lines.join(' '), {
    ...(listed && {
      Remove: () => removeFiles(services, [listed.path]),
      'Always Keep': () => keepFile(services, listed.path),
    }),
  });
}
