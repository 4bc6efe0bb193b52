import type { VerdictContext } from '../evidence/context';
import { causeOf, type Problem } from '../support/problems';
import type { Decision, Finding } from './verdict';

const SHALLOW = {
  message:
    'this is a shallow clone, so git cannot tell whether some files are stale. Run "git fetch --unshallow", ' +
    'or set "fetch-depth: 0" on actions/checkout.',
};

/** The orphans and unsure files among the decisions. One that cannot be looked at gets an error, and loses its decision. */
export async function findingsOf(decisions: Map<string, Decision>, { history, pacer, stamps }: VerdictContext) {
  const found: Record<'orphan' | 'unsure', Finding[]> = { orphan: [], unsure: [] };
  const errors: Problem[] = [];
  const warnings: Problem[] = [];
  for (const [file, { verdict, reason, source, proof, mapping, renameTo, rules }] of decisions) {
    if (pacer.isDue()) await pacer.pause();
    if (!mapping || (verdict !== 'orphan' && verdict !== 'unsure')) continue;
    if (rules.some(({ answer }) => answer === 'unknown') && history.reach(file) === 'shallow') warnings[0] = SHALLOW;
    try {
      const stats = stamps.of(file);
      if (!stats) continue;
      const { size: bytes, mtimeMs: modifiedMs } = stats;
      const finding = { path: file, bytes, reason, source, proof, destination: mapping.destRoot, modifiedMs };
      found[verdict].push(renameTo === undefined ? finding : { ...finding, renameTo });
    } catch (error) {
      decisions.delete(file);
      errors.push({ path: file, message: `could not be checked, and is kept: ${causeOf(error)}.` });
    }
  }
  return { orphans: found.orphan, unsure: found.unsure, errors, warnings };
}
