import { isProject } from '../config/project-folder';
import { learningOf, type Project } from '../mapping/mapping';
import type { Records } from '../mapping/records';
import { claimsOf, pathOf } from '../mapping/tsconfig/claims';
import { isTsconfigName } from '../mapping/tsconfig/locate';
import { isBuildInfo } from '../scan/candidates';
import { isFile, listIfReadable, lstat } from '../support/disk';
import { ancestors, childOf, commonFolder, folderOf, isWithin, relativePath } from '../support/paths';
import { isSearched } from '../support/walk';
import type { Finding } from './verdict';

/** Whether a folder holds no file but build info, apart from dot files and node_modules. */
function holdsOnlyBuildInfo(folder: string): boolean {
  const { files, folders, links } = listIfReadable(folder);
  return (
    [...files, ...links].every((name) => isBuildInfo(name) || !isSearched(name)) &&
    folders.filter(isSearched).every((name) => holdsOnlyBuildInfo(childOf(folder, name)))
  );
}

const hasConfig = (folder: string) =>
  isProject(folder) || listIfReadable(folder).files.some((name) => name === 'package.json' || isTsconfigName(name));

/** The folder of the project that wrote this build info, if its configs and all its sources are gone. */
function emptiedHomeOf(file: string, cwd: string): string | undefined {
  const roots = [...(claimsOf(file)?.sources.values() ?? [])].flat().filter(({ isRoot }) => isRoot);
  if (roots.length === 0 || roots.map(pathOf).some(isFile)) return undefined;
  const home = roots.reduce((common, { folder }) => commonFolder(common, folder), folderOf(file));
  const isEmptied = !ancestors(folderOf(file)).some((folder) => isWithin(home, folder) && hasConfig(folder));
  return isEmptied && home !== cwd && isWithin(cwd, home) ? home : undefined;
}

/**
 * The build info of deleted packages, among these files. It goes with the package's orphans, or when nothing else is
 * left. A vendored package has such a file too, but beside outputs that stay.
 */
export async function leftBuildInfo(
  files: readonly string[],
  { cwd, mappings, keeps }: Project,
  orphans: readonly Finding[],
  { history }: Records,
): Promise<Finding[]> {
  const cleaned = new Set(orphans.map(({ destination }) => destination));
  const deleted = mappings.filter((each) => learningOf(each)?.from === 'deleted-package' && cleaned.has(each.destRoot));
  const found: Finding[] = [];
  for (const file of files) {
    const home = emptiedHomeOf(file, cwd);
    const stats = lstat(file);
    if (home === undefined || !stats?.isFile() || keeps.some(({ matches }) => matches(file))) continue;
    if (!deleted.some(({ destRoot }) => isWithin(home, destRoot)) && !holdsOnlyBuildInfo(home)) continue;
    await history.open([file]);
    if (history.reach(file) === 'nothing' || history.isTracked(file)) continue;
    found.push({
      path: file,
      bytes: stats.size,
      reason: `the project in ${relativePath(cwd, home)} was deleted or moved, and this is its build info`,
      proof: { from: 'build-info', change: 'deleted' },
      destination: home,
      modifiedMs: stats.mtimeMs,
    });
  }
  return found;
}
