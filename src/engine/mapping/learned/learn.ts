import { isWithin, nearest } from '../../support/paths';
import type { DiscoveredMapping, Project } from '../mapping';
import { findAreas } from './areas';
import { examineAreas } from './examine-areas';
import { generatorMappings } from './generated/generators';
import { findGenerated } from './generated/outputs';
import { scriptsBesideSources } from './outdated/beside-sources';
import { changedBuilds } from './outdated/changed-builds';
import type { LearnContext, Unexplained } from './trees';

/** The mirrors, the sites, the former builds and the deleted packages. */
async function learnBuilds(
  project: Project,
  scanning: Promise<Unexplained>,
  context: LearnContext,
): Promise<DiscoveredMapping[]> {
  const places = findAreas(project, context.records);
  const homes = new Set(project.searched?.homes);
  // A root that is not certain may have moved, and a folder outside a package may hold a deleted one's outputs.
  const isSettled = project.mappings.every(({ sourceRoots: [root, ...others], destRoot }) => {
    const home = nearest(root ?? destRoot, homes);
    return others.length === 0 && isWithin(home ?? destRoot, destRoot);
  });
  const besideSources = scriptsBesideSources(project, context);
  if (
    isSettled &&
    places.areas.length + places.emptied.length + besideSources.length === 0 &&
    changedBuilds(project).length === 0
  ) {
    const { unmatched, leftovers } = await scanning;
    if (unmatched.size + leftovers.length === 0) return [];
  }
  return examineAreas(project, { ...places, besideSources, scanning }, context);
}

/**
 * The mappings that can be learned from what is on disk and in git, beyond those that the project has. It starts while
 * the scan runs, so that git can look for deleted packages meanwhile.
 */
export async function learn(
  project: Project,
  scanning: Promise<Unexplained>,
  context: LearnContext,
): Promise<DiscoveredMapping[]> {
  const builds = await learnBuilds(project, scanning, context);
  const generated = findGenerated(project, (await scanning).unmatched, context);
  if (generated.outputs.length === 0) return builds;
  const mappings = [...project.mappings, ...builds];
  return [...builds, ...generatorMappings(project, { ...generated, mappings }, context)];
}
