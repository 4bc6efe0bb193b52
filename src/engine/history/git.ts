import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isFile, realPath } from '../support/disk';
import { childOf, lineage } from '../support/paths';

/** Where the repository that holds `folder` keeps its state. It reads the disk and runs nothing. */
export function gitFolderOf(folder: string): string | undefined {
  const entry = lineage(realPath(folder))
    .map((each) => path.join(each, '.git'))
    .find((each) => fs.existsSync(each));
  if (entry === undefined || !isFile(entry)) return entry;
  // In a worktree or a submodule, `.git` is a file that says where.
  const target = /^gitdir: (.+)/.exec(fs.readFileSync(entry, 'utf8'))?.[1];
  return target && path.resolve(path.dirname(entry), target.trim());
}

const BUSY_MARKERS = ['index.lock', 'MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'rebase-merge', 'rebase-apply'];

/** Whether git is in the middle of a checkout, merge or rebase, when sources come and go. */
export function isGitBusy(folder: string): boolean {
  const gitFolder = gitFolderOf(folder);
  return gitFolder !== undefined && BUSY_MARKERS.some((marker) => fs.existsSync(path.join(gitFolder, marker)));
}

/** Absolute, composed paths. */
export interface GitFiles {
  readonly tracked: ReadonlySet<string>;
  /** The tracked files, and the others that are not ignored. */
  readonly visible: ReadonlySet<string>;
}

/** What git knows of the files below `folder`; undefined when it cannot say. */
export function gitFiles(folder: string): Promise<GitFiles | undefined> {
  // Inside a hook these are relative to another folder.
  const env = { ...process.env, GIT_DIR: undefined, GIT_INDEX_FILE: undefined, GIT_WORK_TREE: undefined };
  // Windows looks for a program in the current folder first, so that must not be the project's.
  const options = { cwd: path.dirname(process.execPath), env, maxBuffer: Infinity, windowsHide: true };
  const listing = ['ls-files', '-z', '-t', '--cached', '--others', '--exclude-standard'];
  return new Promise((resolve) => {
    execFile('git', ['-c', 'core.fsmonitor=false', '-C', folder, ...listing], options, (error, text) => {
      const files = { tracked: new Set<string>(), visible: new Set<string>() };
      for (const line of text.split('\0')) {
        const file = childOf(folder, line.slice('H '.length).replaceAll('/', path.sep)).normalize();
        files.visible.add(file);
        if (!line.startsWith('?')) files.tracked.add(file);
      }
      resolve(error ? undefined : files);
    });
  });
}
