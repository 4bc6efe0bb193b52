import type { Explanation } from './explanation';
import { type Plan, plan, type PlanOptions } from './plan';
import { isWithin } from './support/paths';
import { CleanDestError } from './support/problems';

/** Adds the missing outputs of a source, or those in a folder. */
export function withMissing(explanation: Explanation, { missing }: Plan): Explanation {
  const { path: file } = explanation;
  const own = missing.filter(({ path, source }) => source === file || (path !== file && isWithin(file, path)));
  return own.length === 0 ? explanation : { ...explanation, missingOutputs: own.map(({ path }) => path) };
}

/** Explains a path that is not there, if it is a missing output or the folder of some. */
export async function explainAbsent(file: string, options: PlanOptions): Promise<Explanation> {
  const notThere = new CleanDestError('does not exist. Check the path.', { path: file });
  const whole = await plan(options).catch((error: unknown) => {
    throw error instanceof CleanDestError && error.code === 'nothing-found' ? notThere : error;
  });
  const first = whole.missing.find(({ path }) => isWithin(file, path));
  if (!first) throw notThere;
  const { errors } = whole;
  const mapping = whole.mappings.find(({ destRoot }) => destRoot === first.destination);
  const known = { path: file, verdict: 'skipped', mapping, errors } as const;
  if (first.path === file) return { ...known, reason: first.reason, source: first.source, missing: first };
  const folder = { live: 0, orphan: 0, unsure: 0, skipped: 0 };
  return withMissing({ ...known, reason: 'does not exist', folder }, whole);
}
