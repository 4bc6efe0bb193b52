import { hasBuildInfo } from '../../audit/audit';
import type { DiscoveredMapping } from '../../mapping/mapping';
import type { PlanBasis } from '../../plan';
import { unique } from '../../support/collections';
import { Pacer } from '../../support/pacer';
import { byText, childOf, outermost } from '../../support/paths';
import type { Problem } from '../../support/problems';
import { isSearched, walk } from '../../support/walk';
import { repairBuildInfo } from './repair';

async function inputsOf({ inputs }: DiscoveredMapping, pacer: Pacer): Promise<string[]> {
  const files: string[] = [];
  const enters = (folder: string, name: string) => isSearched(name) && inputs.enters(folder);
  for (const root of outermost(inputs.folders)) {
    for await (const { folder, listing } of walk(root, { pacer, enters, followsLinks: false }))
      files.push(...listing.files.map((name) => childOf(folder, name)).filter(inputs.matches));
  }
  return files;
}

/**
 * `git mv core/src/a.ts app/src` keeps the file's time, so `tsc -b` never notices it in app. Its orphans in core are
 * the sign to look, and app's build info is then made older than the file.
 */
export async function repairMoved(basis: PlanBasis): Promise<Problem[]> {
  const builds = basis.project.mappings.filter((mapping) => mapping.kind === 'discovered').filter(hasBuildInfo);
  if (unique(builds.map(({ buildInfo }) => buildInfo)).length < 2) return [];
  const pacer = new Pacer();
  const warnings: Problem[] = [];
  for (const mapping of builds.filter(({ emits, isIdle }) => emits.length > 0 && !isIdle)) {
    const sources = (await inputsOf(mapping, pacer)).sort(byText);
    const targets = [{ file: mapping.buildInfo ?? '', builds: [mapping] }];
    warnings.push(...(await repairBuildInfo(targets, { sources, news: 'is new', cwd: basis.project.cwd })));
  }
  return warnings;
}
