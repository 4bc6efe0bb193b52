import { type ContextOptions, openContext, type VerdictContext } from '../evidence/context';
import { fileMapAdvice } from '../mapping/declared/advice';
import type { Project } from '../mapping/mapping';
import { recordsOf } from '../mapping/records';
import type { Scan } from '../scan/scan';
import { childOf } from '../support/paths';
import { findingsOf } from './findings';
import { judge } from './judge';
import type { Decision } from './verdict';
import { widerProject } from './wider-project';

/**
 * In a package, the workspace around it may write here too. So the orphans are judged again by the same rules, with the
 * workspace's builds and scripts as evidence. That can only keep them. A file's own map rules the workspace out.
 */
async function judgeInWorkspace(
  decisions: Map<string, Decision>,
  { project, history, versions, pacer }: VerdictContext,
  options: ContextOptions,
): Promise<void> {
  const unmapped = [...decisions.keys()].filter((file) => {
    const { verdict, proof, mapping } = decisions.get(file) ?? {};
    const isSettled = proof?.from === 'source-map' || proof?.change === 'not-built';
    return verdict === 'orphan' && mapping?.kind === 'discovered' && !isSettled;
  });
  const wider = unmapped.length > 0 ? await widerProject(project, pacer) : undefined;
  if (!wider) return;
  const records = { ...recordsOf(wider), history, versions };
  const judged = await judge(
    unmapped,
    new Set(),
    await openContext(wider, { ...options, records, shownFrom: project.cwd }),
  );
  for (const [file, decision] of judged.decisions) {
    if (decision.verdict === 'orphan' || !decision.mapping) continue;
    decisions.set(
      file,
      decision.verdict === 'unsure' ? { ...decision, mapping: decisions.get(file)?.mapping } : decision,
    );
  }
}

/** The decisions on all that a scan could not explain, and the orphans and unsure files among them. */
export async function judgeAll(
  project: Project,
  { unmatched, links, inUse }: Pick<Scan, 'unmatched' | 'links' | 'inUse'>,
  options: ContextOptions,
) {
  const context = await openContext(project, options);
  const { live, pacer } = context;
  for (const mapping of inUse) live.inUse.add(mapping);
  const files = [...unmatched].flatMap(([folder, names]) => names.map((name) => childOf(folder, name)));
  const { decisions, errors } = await judge(files, links, context);
  await judgeInWorkspace(decisions, context, options);
  options.signal?.throwIfAborted();

  const found = await findingsOf(decisions, context);
  const { warnings } = found;
  for (const [mapping, { file, source }] of context.unmapped) {
    const advice = (await fileMapAdvice(mapping, pacer)) ?? 'Add a rule for such sources to the file map.';
    warnings.push({ path: file, message: `looks built from ${context.show(source)}, so it is kept. ${advice}` });
  }
  const { refused } = context;
  return {
    decisions,
    refused,
    ...found,
    errors: [...live.errors, ...errors, ...found.errors],
  };
}
