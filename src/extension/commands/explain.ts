import path from 'node:path';
import { explain } from '../../engine/explain';
import { describeExplanation } from '../../engine/summaries';
import { unique } from '../../engine/support/collections';
import type { Snapshot } from '../model/snapshot';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { planOptionsOf } from '../settings';

/** The verdict of the folder that lists the file. If none does, that of a folder which keeps it live comes first. */
async function linesFor(file: string, { entries, reports }: Snapshot, signal: AbortSignal): Promise<string[]> {
  const listed = entries.get(file);
  const roots = listed ? [listed.root] : reports.filter(({ plan }) => plan).map(({ root }) => root);
  let lines: string[] | undefined;
  for (const root of roots) {
    const explanation = await explain(file, { ...planOptionsOf(root), signal });
    if (explanation.verdict === 'live') return describeExplanation(explanation, root);
    if (!lines || explanation.verdict !== 'skipped') lines = describeExplanation(explanation, root);
  }
  return lines ?? [`${path.basename(file)} is left alone: no build is known in this workspace.`];
}

/** Tells the verdict on one file in a toast, and on several in the log. */
export async function explainFiles({ workspace, log }: Services, files: readonly string[]): Promise<void> {
  const explanations = await withProgress('Explaining', async ({ signal }) => {
    const snapshot = await workspace.current(signal);
    const found: string[][] = [];
    for (const file of unique(files)) found.push(await linesFor(file, snapshot, signal));
    return found;
  });
  for (const [verdict = '', ...details] of explanations) log.info(verdict, details);
  if (explanations.length > 1) log.show();
  else if (explanations[0]) notify('Information', explanations[0].join(' '), { 'Show Log': () => log.show() });
}
