import fs from 'node:fs';
import path from 'node:path';
import { isFile, realPath, textOf } from '../support/disk';
import { ancestors } from '../support/paths';

const REPOSITORY_PARTS = ['HEAD', 'objects', 'refs', 'index'];

function isReadable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether the folder is the top of a working tree. A `.git` that holds only the hooks that an installer wrote makes
 * none. A damaged repository still counts, so that git's failure is reported. Nothing in this file runs git.
 */
export function isWorkTree(folder: string): boolean {
  const entry = path.join(folder, '.git');
  if (!fs.existsSync(entry)) return false;
  return isFile(entry) || !isReadable(entry) || REPOSITORY_PARTS.some((name) => fs.existsSync(path.join(entry, name)));
}

/** The real path of the working tree that holds `folder`. */
export const workTreeOf = (folder: string): string | undefined => ancestors(realPath(folder)).find(isWorkTree);

/** Where the repository that holds `folder` keeps its state. */
export function gitFolderOf(folder: string): string | undefined {
  const top = workTreeOf(folder);
  if (top === undefined) return undefined;
  const entry = path.join(top, '.git');
  if (!isFile(entry)) return entry;
  // In a worktree or a submodule, `.git` is a file that says where.
  const target = /^gitdir: (.+)/.exec(textOf(entry))?.[1];
  return target && path.resolve(top, target.trim());
}

/** Where the state lies that all worktrees of a repository share, such as its config. */
export const commonFolderOf = (gitFolder: string): string =>
  path.resolve(gitFolder, textOf(path.join(gitFolder, 'commondir')).trim());

const BUSY_MARKERS = ['index.lock', 'MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'rebase-merge', 'rebase-apply'];

/** Whether git is in the middle of a checkout, merge or rebase, when sources come and go. */
export function isGitBusy(folder: string): boolean {
  const gitFolder = gitFolderOf(folder);
  if (gitFolder === undefined) return false;
  const has = (name: string) => fs.existsSync(path.join(gitFolder, name));
  // With reftable, CHERRY_PICK_HEAD and REVERT_HEAD are no files. The message that waits for the commit still is one.
  return BUSY_MARKERS.some(has) || (has('reftable') && has('MERGE_MSG'));
}
