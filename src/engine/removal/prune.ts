import fs from 'node:fs';
import path from 'node:path';
import { isCurrent, type Project } from '../mapping/mapping';
import { isBuildInfo } from '../scan/candidates';
import { unique } from '../support/collections';
import { listIfReadable } from '../support/disk';
import { ancestors, childOf, isWithin } from '../support/paths';
import { isSearched } from '../support/walk';
import type { Finding } from '../verdict/verdict';

/** The folders between each file and its destination, deepest first. */
export function foldersOf(findings: readonly Finding[]): string[] {
  const parents = new Map(findings.map(({ path: file, destination }) => [path.dirname(file), destination]));
  const folders = [...parents].flatMap(([parent, destination]) =>
    ancestors(parent).filter((folder) => folder !== destination && isWithin(destination, folder)),
  );
  return [...new Set(folders)].sort((first, second) => second.length - first.length);
}

/** Removes a folder that holds only empty folders, and those in it that do. */
async function removeEmptyTree(folder: string): Promise<void> {
  for (const name of listIfReadable(folder).folders.filter(isSearched)) await removeEmptyTree(childOf(folder, name));
  await fs.promises.rmdir(folder).catch(() => undefined);
}

/** The folders of the deleted packages that these files were left by. */
function deletedHomes(removed: readonly Finding[], { mappings }: Project): string[] {
  const destinations = new Set(removed.map(({ destination }) => destination));
  return unique([
    ...mappings.flatMap((each) =>
      each.kind === 'discovered' && each.learned?.from === 'deleted-package' && destinations.has(each.destRoot)
        ? each.home
        : [],
    ),
    ...removed.filter(({ path: file }) => isBuildInfo(file)).map(({ destination }) => destination),
  ]);
}

/** Removes the folders that the removal of these files emptied, but never a root of today's builds. */
export async function pruneFolders(removed: readonly Finding[], project: Project): Promise<void> {
  const { cwd, mappings } = project;
  const roots = [cwd, ...mappings.filter(isCurrent).flatMap(({ destRoot, sourceRoots }) => [destRoot, ...sourceRoots])];
  const kept = new Set(roots);
  const givenUp = unique(removed.map(({ destination }) => destination)).filter((folder) => isWithin(cwd, folder));
  const homes = deletedHomes(removed, project).filter((home) => !roots.some((root) => isWithin(home, root)));
  const above = homes.flatMap((home) => ancestors(home).filter((folder) => isWithin(cwd, folder)));
  // `rmdir` refuses a folder that is not empty, and one that stays for another reason does no harm.
  const prune = async (folders: readonly string[]) => {
    for (const folder of folders) if (!kept.has(folder)) await fs.promises.rmdir(folder).catch(() => undefined);
  };
  await prune([...foldersOf(removed), ...givenUp]);
  for (const home of homes) await removeEmptyTree(home);
  await prune(above);
}
