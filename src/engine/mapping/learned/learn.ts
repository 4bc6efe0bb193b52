import { isWithin, nearest } from '../../support/paths';
import type { DiscoveredMapping, Project } from '../mapping';
import type { Records } from '../records';
import { findAreas } from './areas';
import type { Tree } from './mirrors';
import { FolderMentions } from './folder-mentions';
import type { TreeContext } from './trees';

export interface LearnContext extends TreeContext {
  readonly records: Records;
}

/** What the scan of the known destinations has left open. */
export interface Unexplained {
  /** The files that their mappings do not explain. */
  readonly suspects: Tree;
  /** A sample of those that they explain, but would not write with today's options. */
  readonly leftovers: readonly string[];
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
  const mentions = new FolderMentions(project, context.records.writers);
  const places = findAreas(project, context.records, mentions);
  const homes = new Set(project.searched?.homes);
  // A root that is not certain may have moved, and a folder outside a package may hold a deleted one's outputs.
  const isSettled = project.mappings.every(({ sourceRoots: [root, ...others], destRoot }) => {
    const home = nearest(root ?? destRoot, homes);
    return others.length === 0 && isWithin(home ?? destRoot, destRoot);
  });
  if (isSettled && places.areas.length + places.emptied.length === 0) {
    const { suspects, leftovers } = await scanning;
    if (suspects.size + leftovers.length === 0) return [];
  }
  return (await import('./examine-areas')).examineAreas(project, { ...places, mentions, scanning }, context);
}
