import { openContext } from '../evidence/context';
import { learningOf } from '../mapping/mapping';
import { isWithin } from '../support/paths';
import { decider } from '../verdict/decide';
import { findingsOf } from '../verdict/findings';
import { emptiedHomeOf, leftBuildInfo } from '../verdict/kinds/left-build-info';
import type { Decision } from '../verdict/verdict';
import { type Examined, type StageOptions, withJudged } from './examined';

/** Adds the verdicts on those of these build info files whose project is gone. */
export async function examineBuildInfo(
  examined: Examined,
  files: readonly string[],
  { signal, recordsOf }: StageOptions,
): Promise<Examined> {
  const { project, orphans } = examined;
  const left = files.flatMap((file) => {
    const home = emptiedHomeOf(file, project.cwd);
    return home === undefined ? [] : { file, home };
  });
  if (left.length === 0) return examined;
  const context = await openContext(project, { gone: new Map(), signal, records: recordsOf() });
  await context.history.open(left.map(({ file }) => file));
  const cleaned = new Set(orphans.map(({ destination }) => destination));
  const deleted = project.mappings.filter(
    (mapping) => learningOf(mapping)?.from === 'deleted-package' && cleaned.has(mapping.destRoot),
  );
  const decide = decider(context);
  const decisions = new Map<string, Decision>();
  for (const { file, home } of left) {
    const hasOrphans = deleted.some(({ destRoot }) => isWithin(home, destRoot));
    decisions.set(file, await decide(leftBuildInfo({ file, home, hasOrphans }, context)));
  }
  return withJudged(examined, { decisions, ...(await findingsOf(decisions, context)) });
}
