import path from 'node:path';
import { knownBuilds } from '../mapping/discovered/builds';
import type { Mapping } from '../mapping/mapping';
import { isTsconfigName } from '../mapping/tsconfig/locate';
import { buildInfoOf } from '../mapping/tsconfig/mappings';
import { TsconfigReader } from '../mapping/tsconfig/read';
import { isBuildInfo } from '../scan/candidates';
import type { PlanBasis } from '../plan';
import { unique } from '../support/collections';
import { isFile, listIfReadable } from '../support/disk';
import { Pacer } from '../support/pacer';
import { childOf, isWithin, lineage } from '../support/paths';

const filesIn = (folder: string) => listIfReadable(folder).files.map((name) => childOf(folder, name));

/** A declared mapping names no tsconfig, so those near its roots are asked where they keep their state. */
function nearbyStates(folders: readonly string[]): (string | undefined)[] {
  const reader = new TsconfigReader();
  const configs = folders.flatMap(filesIn).filter((file) => isTsconfigName(path.basename(file)));
  return configs.map((config) => {
    try {
      return buildInfoOf(reader.read(config));
    } catch {
      // A tsconfig that cannot be read builds nothing.
      return undefined;
    }
  });
}

/** The build info files that may list these mappings' sources. `named` ones are known to be a tsconfig's. */
export async function buildInfoFiles({ project, buildInfos }: PlanBasis, mappings: readonly Mapping[]) {
  const foldersNear = ({ destRoot, sourceRoots }: Mapping) => [
    project.cwd,
    ...[destRoot, ...sourceRoots].flatMap((root) =>
      lineage(root).filter((folder, height) => height < 2 || isWithin(project.cwd, folder)),
    ),
  ];
  const declared = mappings.filter(({ kind }) => kind === 'declared');
  const overlaps = ({ destRoot }: Mapping) =>
    declared.some((each) => isWithin(each.destRoot, destRoot) || isWithin(destRoot, each.destRoot));
  const behind = declared.length > 0 ? await knownBuilds(project.cwd, new Pacer()) : [];
  const builds = [...mappings, ...behind.filter(overlaps)];
  const named = [
    ...builds.map((mapping) => (mapping.kind === 'discovered' ? mapping.buildInfo : undefined)),
    ...nearbyStates(unique(declared.flatMap(foldersNear))),
  ].filter((file) => file !== undefined);
  const seen = [...buildInfos, ...unique(mappings.flatMap(foldersNear)).flatMap(filesIn).filter(isBuildInfo)];
  return unique([...named, ...seen])
    .filter(isFile)
    .map((file) => ({ file, isNamed: named.includes(file) }));
}
