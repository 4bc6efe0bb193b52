import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import path from 'node:path';
import { isFile } from '../support/disk';
import { GitError } from './git-error';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and a clean tree starts no git
const childProcess = () => require('node:child_process') as typeof import('node:child_process');

/** A hook sets these for its own repository, and relative to its own folder. */
const INHERITED = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|NAMESPACE|\w+_PATHSPECS)$/;

/** No fetch in a partial clone, no lock, no prompt, and paths that are never patterns. */
const READ_ONLY = {
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  GIT_OPTIONAL_LOCKS: '0',
  GIT_TERMINAL_PROMPT: '0',
  GIT_LITERAL_PATHSPECS: '1',
};

/** Settings by which a repository could make the commands that we use run a program, or change their output. */
const OVERRIDES = ['core.fsmonitor=false', 'log.showSignature=false', 'log.follow=false', 'diff.orderFile=/dev/null'];

/** On a Mac this is there even when git is not. Running it then opens a dialog that offers the developer tools. */
const APPLE_STUB = '/usr/bin/git';

let hasDeveloperTools = false;

/** Whether running `git` would open that dialog. */
function isGitAStub(): boolean {
  if (process.platform !== 'darwin' || hasDeveloperTools) return false;
  const programs = (process.env['PATH'] ?? '/usr/bin').split(path.delimiter).map((folder) => path.join(folder, 'git'));
  if (programs.find(isFile) !== APPLE_STUB) return false;
  const { status, stdout } = childProcess().spawnSync('/usr/bin/xcode-select', ['-p'], {
    encoding: 'utf8',
    timeout: 5000,
  });
  // An update of the system may remove the tools, and leave their folder chosen.
  hasDeveloperTools = status === 0 && isFile(path.join(stdout.trim(), 'usr/bin/git'));
  return !hasDeveloperTools;
}

export function startGit(top: string, args: readonly string[]): ChildProcessWithoutNullStreams {
  if (isGitAStub()) throw new GitError('git is not installed. Run "xcode-select --install" to get it');
  const inherited = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  return childProcess().spawn('git', ['--no-pager', ...OVERRIDES.flatMap((each) => ['-c', each]), '-C', top, ...args], {
    // Windows looks for a program in the current folder first, so that must not be the project's.
    cwd: path.dirname(process.execPath),
    env: { ...Object.fromEntries(inherited), ...READ_ONLY },
    windowsHide: true,
  });
}
