import fs from 'node:fs';
import path from 'node:path';
import { isFile, realPath } from '../support/disk';
import { ancestors } from '../support/paths';

/** Whether the folder is the top of a working tree. Nothing in this file runs git. */
export const isWorkTree = (folder: string): boolean => fs.existsSync(path.join(folder, '.git'));

/** The real path of the working tree that holds `folder`. */
export const workTreeOf = (folder: string): string | undefined => ancestors(realPath(folder)).find(isWorkTree);

/** Where the repository that holds `folder` keeps its state. */
export function gitFolderOf(folder: string): string | undefined {
  const top = workTreeOf(folder);
  if (top === undefined) return undefined;
  const entry = path.join(top, '.git');
  if (!isFile(entry)) return entry;
  // In a worktree or a submodule, `.git` is a file that says where.
  const target = /^gitdir: (.+)/.exec(fs.readFileSync(entry, 'utf8'))?.[1];
  return target && path.resolve(top, target.trim());
}

const BUSY_MARKERS = ['index.lock', 'MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'rebase-merge', 'rebase-apply'];

/** Whether git is in the middle of a checkout, merge or rebase, when sources come and go. */
export function isGitBusy(folder: string): boolean {
  const gitFolder = gitFolderOf(folder);
  return gitFolder !== undefined && BUSY_MARKERS.some((marker) => fs.existsSync(path.join(gitFolder, marker)));
}
