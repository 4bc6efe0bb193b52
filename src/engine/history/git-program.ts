import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { isFile } from '../support/disk';

/** On a Mac this is there even when git is not. Running it then opens a dialog that offers the developer tools. */
const APPLE_STUB = '/usr/bin/git';

let hasDeveloperTools = false;

/** Whether running `git` would open that dialog. */
export function isGitAStub(): boolean {
  if (process.platform !== 'darwin' || hasDeveloperTools) return false;
  const programs = (process.env['PATH'] ?? '/usr/bin').split(path.delimiter).map((folder) => path.join(folder, 'git'));
  if (programs.find(isFile) !== APPLE_STUB) return false;
  const { status, stdout } = spawnSync('/usr/bin/xcode-select', ['-p'], { encoding: 'utf8', timeout: 5000 });
  // An update of the system may remove the tools, and leave their folder chosen.
  hasDeveloperTools = status === 0 && isFile(path.join(stdout.trim(), 'usr/bin/git'));
  return !hasDeveloperTools;
}
