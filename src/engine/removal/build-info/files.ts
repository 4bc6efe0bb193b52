import { knownBuilds } from '../../mapping/discovered/builds';
import type { DiscoveredMapping, Mapping } from '../../mapping/mapping';
import { nearbyBuilds } from '../../mapping/tsconfig/nearby';
import type { PlanBasis } from '../../plan';
import { isBuildInfo } from '../../scan/candidates';
import { groupBy, unique } from '../../support/collections';
import { isFile, listIfReadable } from '../../support/disk';
import { Pacer } from '../../support/pacer';
import { childOf, isWithin, ancestors } from '../../support/paths';

export interface BuildInfoFile {
  readonly file: string;
  /** The builds that are known to keep their state in it. */
  readonly builds: readonly DiscoveredMapping[];
}

const filesIn = (folder: string) => listIfReadable(folder).files.map((name) => childOf(folder, name));

/** The files that may be build info, and list these mappings' sources. */
export async function buildInfoFiles(
  { project, buildInfos }: PlanBasis,
  mappings: readonly Mapping[],
): Promise<BuildInfoFile[]> {
  const foldersNear = ({ destRoot, sourceRoots }: Mapping) => [
    project.cwd,
    ...[destRoot, ...sourceRoots].flatMap((root) =>
      ancestors(root).filter((folder, height) => height < 2 || isWithin(project.cwd, folder)),
    ),
  ];
  const declared = mappings.filter(({ kind }) => kind === 'declared');
  const overlaps = ({ destRoot }: Mapping) =>
    declared.some((each) => isWithin(each.destRoot, destRoot) || isWithin(destRoot, each.destRoot));
  const behind = declared.length > 0 ? await knownBuilds(project.cwd, new Pacer()) : [];
  const builds = [
    ...mappings.filter((mapping) => mapping.kind === 'discovered'),
    ...behind.filter(overlaps),
    ...nearbyBuilds(unique(declared.flatMap(foldersNear))),
  ];
  const named = groupBy(builds, ({ buildInfo }) => buildInfo);
  const seen = [...buildInfos, ...unique(mappings.flatMap(foldersNear)).flatMap(filesIn).filter(isBuildInfo)];
  return unique([...named.keys(), ...seen])
    .filter((file) => file !== undefined)
    .filter(isFile)
    .map((file) => ({ file, builds: named.get(file) ?? [] }));
}
