import path from 'node:path';
import { isGitBusy } from '../history/git-folder';
import type { Plan } from '../plan';
import { coveringMappings } from '../scan/candidates';
import { unique } from '../support/collections';

/**
 * Whether sources may be missing only because git is at work. A project can span repositories, as with submodules or a
 * folder of clones, so each that holds an orphan's mapping or its lost source is asked.
 */
export function waitsForGit({ cwd, orphans, basis }: Plan): boolean {
  const roots = unique(orphans.map(({ destination }) => destination))
    .flatMap((destination) => coveringMappings(basis.project.mappings, destination))
    .flatMap(({ sourceRoots, destRoot }) => [...sourceRoots, destRoot]);
  const folders = orphans.map(({ source, path: file }) => path.dirname(source ?? file));
  return unique([cwd, ...roots, ...folders]).some((folder) => isGitBusy(folder));
}
