import fs from 'node:fs';
import path from 'node:path';
import { emptyConfigWarnings, findConfig } from '../config/config-file';
import { type Based, ignoresOf } from '../config/resolve';
import { unique } from '../support/collections';
import { compileGlob } from '../support/globs';
import { homeFolder } from '../support/home';
import { isRoot, isWithin, ancestors, relativePath } from '../support/paths';
import { type Problem, problemOf } from '../support/problems';
import type { Keep } from './mapping';

export const keepFolder = (folder: string, reason: string): Keep => ({
  matches: (file) => isWithin(folder, file),
  reason,
});

export const keepHoldingFolder = (folder: string): Keep => ({
  ...keepFolder(folder, 'it is in the --move-to folder'),
  holdingFolder: folder,
});

export async function keepIgnored({ value, base, file }: Based<string>, cwd: string): Promise<Keep> {
  const reason = `it is ignored by "${value}"${file === undefined ? '' : ` in ${relativePath(cwd, file)}`}`;
  const { matches } = await compileGlob(value, base, { generous: true, floats: true });
  return { matches, reason };
}

/** The folder and those above it, up to the repository's root and short of the home folder. */
export function enclosingFolders(folder: string): string[] {
  const folders: string[] = [];
  const home = homeFolder();
  for (const each of ancestors(folder)) {
    if (each === home || isRoot(each)) break;
    folders.push(each);
    if (fs.existsSync(path.join(each, '.git'))) break;
  }
  return folders;
}

/** The ignores of the configs above these folders, so that a file is kept wherever a run starts. */
export function inheritedIgnores(cwd: string, destinations: readonly string[], warnings: Problem[]): Based<string>[] {
  const between = destinations.flatMap((destination) =>
    ancestors(path.dirname(destination)).filter((each) => isWithin(cwd, each)),
  );
  return unique([...enclosingFolders(cwd), ...between]).flatMap((folder) => {
    try {
      const config = folder === cwd ? undefined : findConfig(folder);
      if (config?.file !== undefined) warnings.push(...emptyConfigWarnings(config.file));
      return config ? ignoresOf(config) : [];
    } catch (error) {
      warnings.push(problemOf(error));
      return [];
    }
  });
}
