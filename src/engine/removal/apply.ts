import { hasBuildInfo } from '../audit/audit';
import { refuseUnknownOptions } from '../config/known-options';
import { removalOf } from '../config/resolve';
import type { Mapping } from '../mapping/mapping';
import type { Plan } from '../plan';
import { repairOverlooked } from './build-info/overlooked';
import { markMissing } from './build-info/rebuild';
import { repairReturned } from './build-info/returned';
import { type ApplyOptions, emptyOutcome, type Outcome } from './outcome';
import { removeFiles } from './remove-files';
import { mayHaveUndoHistory } from './state-folder';

/** A declared mapping does not say which build is behind it. */
const mayHaveBuildInfo = (mapping: Mapping) => mapping.kind === 'declared' || hasBuildInfo(mapping);

/**
 * Removes a plan's orphans, checking each again just before it goes, renames its misnamed outputs, and marks its
 * missing ones for the next build.
 * A file that cannot be removed is reported in the outcome and does not stop the rest.
 * Rejects only for options that cannot be followed.
 */
export async function apply(plan: Plan, options: ApplyOptions = {}): Promise<Outcome> {
  refuseUnknownOptions(options);
  const { filter = () => true, pick = () => false, rename = filter, mark = () => true } = options;
  const removal = removalOf([options, plan.removal].map((layer) => ({ options: layer, base: plan.cwd })));
  const chosen = [
    ...plan.orphans.filter((orphan) => filter(orphan)),
    ...plan.unsure.flatMap((file) => {
      if (pick(file)) return { ...file, renameTo: undefined, source: file.renameTo ? undefined : file.source };
      return file.renameTo !== undefined && rename(file) ? file : [];
    }),
  ];
  const warnings =
    plan.basis.project.mappings.some(mayHaveBuildInfo) && mayHaveUndoHistory(plan.cwd)
      ? await repairReturned(plan.basis, removal.dryRun === true)
      : [];
  const unmarked = removal.dryRun ? [] : plan.missing.filter((output) => !output.isMarked && mark(output));
  const marking = unmarked.length > 0 ? await markMissing(unmarked) : {};
  const outcome = { ...emptyOutcome(removal), ...marking, ...(warnings.length > 0 && { warnings }) };
  const isIdle = chosen.length === 0 && removal.moveTo === undefined;
  const done = isIdle ? outcome : await removeFiles(plan.basis, chosen, outcome, options);
  // Removing a moved source's orphans marks its build, which then overlooks nothing. A dry run cannot tell.
  if (plan.basis.overlooked.length === 0 || (done.dryRun && chosen.length > 0)) return done;
  const more = await repairOverlooked(plan.basis, done.dryRun);
  const all = [...warnings, ...more.filter(({ path }) => !warnings.some((known) => known.path === path))];
  return all.length > 0 ? { ...done, warnings: all } : done;
}
