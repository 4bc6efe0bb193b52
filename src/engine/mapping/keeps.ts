import path from 'node:path';
import { emptyConfigWarnings, findConfig, readNamedConfig } from '../config/config-file';
import type { Layer } from '../config/options';
import { type Based, ignoresOf } from '../config/resolve';
import { isWorkTree } from '../history/git-folder';
import { unique } from '../support/collections';
import { realPath } from '../support/disk';
import { compileGlob, withinAnySpelling } from '../support/globs';
import { homeFolder } from '../support/home';
import { isRoot, isWithin, ancestors, relativePath } from '../support/paths';
import { type Problem, problemOf } from '../support/problems';
import type { Keep, Project } from './mapping';

export const keepFolder = (folder: string, reason: string): Keep => ({
  matches: withinAnySpelling(folder),
  reason,
});

export const keepHoldingFolder = (folder: string): Keep => ({
  ...keepFolder(folder, 'it is in the --move-to folder'),
  holdingFolder: folder,
});

export async function keepIgnored({ value, base, file }: Based<string>, cwd: string): Promise<Keep> {
  const reason = `it is ignored by "${value}"${file === undefined ? '' : ` in ${relativePath(cwd, file)}`}`;
  const { matches } = await compileGlob(value, base, { generous: true, floats: true, anySpelling: true });
  return { matches, reason };
}

/** The folder and those above it, up to the repository's root and short of the home folder. */
export function enclosingFolders(folder: string): string[] {
  const folders: string[] = [];
  const home = homeFolder();
  for (const each of ancestors(folder)) {
    if (each === home || isRoot(each)) break;
    folders.push(each);
    if (isWorkTree(each)) break;
  }
  return folders;
}

/** The folders whose config has a say over these paths: the project's, those around it, and those on the way down. */
export function foldersAbove(cwd: string, paths: readonly string[]): string[] {
  const tops = unique([cwd, realPath(cwd)]);
  const parents = unique(paths.map((each) => path.dirname(each))).flatMap((parent) => [parent, realPath(parent)]);
  const between = unique(parents.flatMap(ancestors)).filter((each) => tops.some((top) => isWithin(top, each)));
  return unique([cwd, ...tops.flatMap(enclosingFolders), ...between]);
}

interface Ignores {
  readonly ignores: Based<string>[];
  /** The files that they were read from, or should have been. */
  readonly files: string[];
  /** The configs that are empty or broken, so that ignores may be missing. */
  readonly problems: Problem[];
}

/** The ignores of some configs, as they are on disk now. */
function readIgnores(readers: readonly (() => Layer | undefined)[]): Ignores {
  const read: Ignores = { ignores: [], files: [], problems: [] };
  for (const reader of readers) {
    try {
      const config = reader();
      if (config?.file === undefined) continue;
      read.files.push(config.file);
      read.problems.push(...emptyConfigWarnings(config.file));
      read.ignores.push(...ignoresOf(config));
    } catch (error) {
      const problem = problemOf(error);
      read.problems.push(problem);
      if (problem.path !== undefined) read.files.push(problem.path);
    }
  }
  return read;
}

/** The ignores of the configs above these folders, so that a file is kept wherever a run starts. */
export function inheritedIgnores(cwd: string, destinations: readonly string[]): Ignores {
  const own = [cwd, realPath(cwd)];
  const folders = foldersAbove(cwd, destinations).filter((folder) => !own.includes(folder));
  return readIgnores(folders.map((folder) => () => findConfig(folder)));
}

/** The ignores that hold for these files now. A config may have been saved since the project was read. */
export function currentIgnores({ cwd, namedConfig }: Project, files: readonly string[]): Ignores {
  return readIgnores([
    ...foldersAbove(cwd, files).map((folder) => () => findConfig(folder)),
    () => (namedConfig === undefined ? undefined : readNamedConfig(namedConfig, cwd)),
  ]);
}
