import type { Overlooked } from '../../audit/overlooked';
import { TsconfigReader } from '../../mapping/tsconfig/read';
import type { PlanBasis } from '../../plan';
import { modifiedMs } from '../../support/disk';
import { byText } from '../../support/paths';
import type { Problem } from '../../support/problems';
import { repairBuildInfo } from './repair';

/** `tsc -b` looks at every source when a config has changed, as when an `exclude` was taken out. */
function hasNewConfig({ mapping: { tsconfig }, buildInfo }: Overlooked): boolean {
  const files = new Set<string>();
  try {
    if (tsconfig !== undefined) new TsconfigReader(files).read(tsconfig);
  } catch {
    return true;
  }
  return [...files].some((file) => (modifiedMs(file) ?? 0) > (modifiedMs(buildInfo) ?? 0));
}

/** Makes each build info older than the sources that it overlooks. */
export async function repairOverlooked({ project, overlooked }: PlanBasis, isDryRun: boolean): Promise<Problem[]> {
  const warnings: Problem[] = [];
  for (const { mapping, buildInfo, sources } of overlooked.filter((each) => !hasNewConfig(each))) {
    const options = { sources: sources.toSorted(byText), news: 'is new', cwd: project.cwd, isDryRun } as const;
    warnings.push(...(await repairBuildInfo([{ file: buildInfo, builds: [mapping] }], options)));
  }
  return warnings;
}
