import path from 'node:path';
import { isFolder } from '../../support/disk';
import type { FolderIndex } from '../../support/folder-index';
import { below, childOf, isWithin, nameOf, nearest } from '../../support/paths';
import type { DiscoveredMapping, Mapping, OtherCommand, Project } from '../mapping';
import { isKeptCopy, isUsualOutputName } from '../names';
import type { Records } from '../records';
import { isCopyStep, operandsOf } from '../writers/writers';
import { learnedMapping } from './mirror-mapping';

/** The folders that a command copies, each with its copy. `cp -r a b` gives `b/a` if `b` was there, and else `b`. */
function copiesOf(command: OtherCommand): { sourceRoot: string; destRoot: string }[] {
  const [target = '', ...origins] = isCopyStep(command) ? operandsOf(command).reverse() : [];
  return origins.filter(isFolder).flatMap((sourceRoot) => {
    const destRoot = [childOf(target, nameOf(sourceRoot)), target].find(isFolder);
    const isApart = destRoot !== undefined && !isWithin(destRoot, sourceRoot) && !isWithin(sourceRoot, command.folder);
    return isApart ? { sourceRoot, destRoot } : [];
  });
}

/**
 * The copy steps that no mirror shows, because their last original is gone or lies in another package. The copy must be
 * in an ignored output folder: `cp -r seed uploads` is no build.
 */
export function copyStepMappings(
  { cwd, searched }: Project,
  accepted: FolderIndex<Mapping>,
  { ignores, writers }: Records,
): DiscoveredMapping[] {
  const homes = new Set(searched?.homes);
  const isOutputFolder = (folder: string) => {
    const steps = below(cwd, folder).split(path.sep);
    const isNamed = steps.some(isUsualOutputName) || accepted.around(folder).length > 0;
    return isNamed && !steps.some(isKeptCopy) && ignores.ignoredPart(childOf(folder, 'any-name')) !== undefined;
  };
  const isKnown = (source: string, dest: string) =>
    accepted
      .around(dest)
      .some(({ sourceRoots, destRoot }) =>
        sourceRoots.some((root) => path.join(root, below(destRoot, dest)) === source),
      );
  const isOwn = (folder: string) =>
    isWithin(cwd, folder) &&
    !folder.includes('node_modules') &&
    !searched?.declaredFolders.some((each) => isWithin(each, folder));
  const steps = writers.commands.flatMap((command) =>
    copiesOf(command).map((copy) => ({ ...copy, origin: command.origin })),
  );
  return [...new Map(steps.map((step) => [`${step.sourceRoot}\0${step.destRoot}`, step])).values()]
    .filter(
      ({ sourceRoot, destRoot }) =>
        isOwn(sourceRoot) && isOwn(destRoot) && isOutputFolder(destRoot) && !isKnown(sourceRoot, destRoot),
    )
    .map((step) =>
      learnedMapping({
        ...step,
        home: nearest(step.destRoot, homes) ?? cwd,
        rules: [],
        learned: { from: 'mirror', isCurrent: true },
      }),
    );
}
