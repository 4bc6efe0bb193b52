import path from 'node:path';
import envPaths from 'env-paths';
import { once } from '../support/collections';
import { listIfReadable, realPath, textOf } from '../support/disk';
import { fromHome, xdgFolder } from '../support/home';
import { childOf, lineage } from '../support/paths';

/** The folder of all undo records. Throws when the user has no home folder to keep it in. */
export function stateFolder(): string {
  const isXdg = process.platform !== 'darwin' && process.platform !== 'win32';
  const ours = isXdg
    ? path.join(xdgFolder('XDG_STATE_HOME', '.local/state'), 'clean-dest')
    : fromHome(envPaths('clean-dest', { suffix: '' }).data);
  return path.join(ours, 'undo');
}

/** The file in which a run names its project's real folder. Older runs have none. */
export const projectFileOf = (run: string): string => childOf(run, 'project');

/** False when no run was recorded in this folder or above it. Such a project need not load the code that reads records. */
export function mayHaveUndoHistory(folder: string): boolean {
  const inside = (parent: string) => listIfReadable(parent).folders.map((name) => childOf(parent, name));
  const around = once(() => lineage(folder).map(realPath));
  try {
    return inside(stateFolder())
      .flatMap((history) => inside(history).slice(-1))
      .map((run) => textOf(projectFileOf(run)))
      .some((project) => project === '' || around().includes(project));
  } catch {
    return false;
  }
}
