import type { PlanBasis } from '../../plan';
import type { Problem } from '../../support/problems';
import type { Finding } from '../../verdict/verdict';
import type { Dependent } from '../outcome';
import { markDependents } from './dependents';
import { forgetSources } from './forget';

/** Updates all the build info that these files' removal bears on. With any error, they must stay. */
export async function prepareBuilds(
  basis: PlanBasis,
  going: readonly Finding[],
): Promise<{ dependents: Dependent[]; errors: Problem[] }> {
  const errors = going.length === 0 ? [] : await forgetSources(basis, going);
  if (errors.length > 0) return { dependents: [], errors };
  return markDependents(
    basis.project,
    going.map(({ path }) => path),
  );
}
