import fs from 'node:fs';
import path from 'node:path';
import { lstat } from '../support/disk';
import { below, childOf, commonFolder, folderOf, nameOf, toNfc } from '../support/paths';
import { isMissing } from '../support/problems';
import { temporaryBeside } from './transfer';

/** Whether the folder lists exactly this name. A disk that ignores case would also open it under any other spelling. */
function lists(folder: string, name: string): boolean {
  try {
    return fs.readdirSync(folder).some((each) => toNfc(each) === toNfc(name));
  } catch (error) {
    if (isMissing(error)) return false;
    throw error;
  }
}

/** The deepest folder that both paths spell alike. `commonFolder` ignores case on Windows. */
function sharedFolder(first: string, second: string): string {
  let folder = commonFolder(folderOf(first), folderOf(second));
  while (!second.startsWith(folder) && folder !== folderOf(folder)) folder = folderOf(folder);
  return folder;
}

/** Whether a file is there under exactly this spelling, in every part in which it differs from the other. */
export function isSpelt(file: string, other: string): boolean {
  let folder = sharedFolder(file, other);
  for (const name of below(folder, file).split(path.sep)) {
    if (!lists(folder, name)) return false;
    folder = childOf(folder, name);
  }
  return true;
}

/** Some file systems take a change of case alone for no change, and report success. A name in between gets past that. */
function renameEntry(from: string, to: string): void {
  fs.renameSync(from, to);
  if (lists(folderOf(to), nameOf(to))) return;
  const between = temporaryBeside(from);
  fs.renameSync(from, between);
  try {
    fs.renameSync(between, to);
  } catch (error) {
    fs.renameSync(between, from);
    throw error;
  }
}

/**
 * Gives a file a path that differs only by letter case, in its name or in its folders. It never replaces another file.
 * Where the disk ignores case, a folder is renamed with all that it holds.
 */
export function respell(from: string, to: string): void {
  const shared = sharedFolder(from, to);
  const [oldNames, newNames] = [below(shared, from).split(path.sep), below(shared, to).split(path.sep)];
  let [oldPath, newPath] = [shared, shared];
  for (const [depth, name] of newNames.entries()) {
    const isListed = lists(newPath, name);
    [oldPath, newPath] = [childOf(oldPath, oldNames[depth] ?? name), childOf(newPath, name)];
    const isFile = depth === newNames.length - 1;
    if (isFile && isListed && isSpelt(from, to)) throw Object.assign(new Error(`${to} exists`), { code: 'EEXIST' });
    if (isListed) {
      if (!isFile && lstat(newPath)?.isSymbolicLink()) throw new Error('the new folder is a link');
    } else if (isFile || lstat(newPath)) renameEntry(oldPath, newPath);
    else fs.mkdirSync(newPath, { mode: fs.statSync(oldPath).mode });
  }
}
