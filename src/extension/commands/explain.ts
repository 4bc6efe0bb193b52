import path from 'node:path';
import { explain, type Explanation } from '../../engine/explain';
import { describeExplanation, describeRules } from '../../engine/summaries';
import { unique } from '../../engine/support/collections';
import type { Folder } from '../model/folder';
import { entryAt, problemsOf, type Snapshot } from '../model/snapshot';
import { allClear } from '../model/summary';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { problemText } from '../text';
import { keepFile } from './always-keep';
import { removeFiles } from './clean';
import { showRules } from './show-rules';

function whyNoPlan(snapshot: Snapshot): string {
  const [first] = problemsOf(snapshot);
  return first ? problemText(first) : allClear(snapshot) || 'No build was found in this workspace.';
}

interface Told {
  readonly lines: readonly string[];
  readonly explanation?: Explanation;
}

/** The verdict of the folder that lists the file. If none does, that of a folder which keeps it live comes first. */
async function tell(file: string, folders: readonly Folder[], snapshot: Snapshot, signal: AbortSignal): Promise<Told> {
  const listed = entryAt(snapshot, file);
  const lister =
    listed?.root ?? snapshot.reports.find(({ missing }) => missing.some((each) => each.path === file))?.root;
  const asked = folders.filter(({ root, scan }) => (lister === undefined ? scan.plan : root === lister));
  let told: Told | undefined;
  for (const { root, planOptions } of asked) {
    const explanation = await explain(file, { ...planOptions, signal });
    const { verdict, outputs } = explanation;
    const reason = listed && verdict === (listed.isOrphan ? 'orphan' : 'unsure') ? listed.reason : explanation.reason;
    const own = { lines: describeExplanation({ ...explanation, reason }, root), explanation };
    if (verdict === 'live') return own;
    if (!told || verdict !== 'skipped' || outputs) told = own;
  }
  return told ?? { lines: [`${path.basename(file)} is not checked. ${whyNoPlan(snapshot)}`] };
}

/** Tells the verdict on one file in a toast, and on several in the log, which also gets each rule's answer. */
export async function explainFiles(services: Services, files: readonly string[]): Promise<void> {
  const { workspace, log } = services;
  const all = await withProgress('Explaining', async ({ signal }) => {
    const snapshot = await workspace.current(signal);
    const found: Told[] = [];
    for (const file of unique(files)) found.push(await tell(file, workspace.folders, snapshot, signal));
    return found;
  });
  for (const { lines, explanation } of all) {
    const [verdict = '', ...details] = lines;
    log.info(verdict, [...details, ...(explanation ? describeRules(explanation) : [])]);
  }
  const [[file], [told]] = [files, all];
  if (all.length > 1) return log.show();
  if (file === undefined || !told) return;
  const listed = entryAt(workspace.snapshot, file);
  const rules = told.explanation?.rules ?? [];
  notify('Information', told.lines.join(' '), {
    ...(listed && {
      Remove: () => removeFiles(services, [listed.path]),
      'Always Keep': () => keepFile(services, listed.path),
    }),
    ...(rules.length > 1 && { 'Show Rules': () => showRules(file, rules) }),
  });
}
