import fs from 'node:fs';
import path from 'node:path';
import envPaths from 'env-paths';
import { fromHome, xdgFolder } from '../support/home';

/** The folder of all undo records. Throws when the user has no home folder to keep it in. */
export function stateFolder(): string {
  const isXdg = process.platform !== 'darwin' && process.platform !== 'win32';
  const ours = isXdg
    ? path.join(xdgFolder('XDG_STATE_HOME', '.local/state'), 'clean-dest')
    : fromHome(envPaths('clean-dest', { suffix: '' }).data);
  return path.join(ours, 'undo');
}

/** Whether a run of any project has left a record. It costs one look at the disk. */
export function hasUndoHistory(): boolean {
  try {
    return fs.existsSync(stateFolder());
  } catch {
    return false;
  }
}
