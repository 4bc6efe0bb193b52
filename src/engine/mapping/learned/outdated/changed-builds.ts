import { groupBy, remember } from '../../../support/collections';
import { modifiedMs } from '../../../support/disk';
import { ancestors, folderOf, nameOf } from '../../../support/paths';
import { cleans, type DiscoveredMapping, type Project } from '../../mapping';

/** A `tsc` build whose config may have changed since it last ran. */
export interface ChangedBuild {
  readonly mapping: DiscoveredMapping;
  readonly tsconfig: string;
  readonly buildInfo: string;
}

/** A cheap look at times. It does not know what extends what, so any config but another package's counts. */
export function changedBuilds({ mappings, configFiles }: Project): ChangedBuild[] {
  const known = mappings.filter((mapping) => mapping.kind === 'discovered');
  const homes = new Set(known.map(({ home }) => home));
  const configs = groupBy(
    configFiles.filter((file) => nameOf(file) !== 'package.json'),
    (file) => (homes.has(folderOf(file)) ? folderOf(file) : undefined),
  );
  const times = new Map<string | undefined, number>();
  const newestIn = (folder: string | undefined) =>
    remember(times, folder, () => Math.max(0, ...(configs.get(folder) ?? []).map((file) => modifiedMs(file) ?? 0)));
  const built = known.filter((mapping) => cleans(mapping) && !mapping.isIdle);
  return [...groupBy(built, ({ buildInfo }) => buildInfo)].flatMap(([buildInfo, [mapping]]) => {
    const builtMs = buildInfo === undefined ? undefined : modifiedMs(buildInfo);
    if (buildInfo === undefined || builtMs === undefined || mapping?.tsconfig === undefined) return [];
    const isChanged = [undefined, ...ancestors(mapping.home)].some((folder) => newestIn(folder) > builtMs);
    return isChanged ? { mapping, tsconfig: mapping.tsconfig, buildInfo } : [];
  });
}
