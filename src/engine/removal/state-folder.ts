import path from 'node:path';
import { once } from '../support/collections';
import { listIfReadable, realPath, textOf } from '../support/disk';
import { fromHome, xdgFolder } from '../support/home';
import { byText, childOf, ancestors } from '../support/paths';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it asks the system for folders as it loads, and most runs need none
const envPaths = () => require('env-paths') as typeof import('env-paths');

/** The folder of all undo records. Throws when the user has no home folder to keep it in. */
export function stateFolder(): string {
  const isXdg = process.platform !== 'darwin' && process.platform !== 'win32';
  const ours = isXdg
    ? path.join(xdgFolder('XDG_STATE_HOME', '.local/state'), 'clean-dest')
    : fromHome(envPaths().default('clean-dest', { suffix: '' }).data);
  return path.join(ours, 'undo');
}

/** The history folders of all projects. */
export function allHistories(): string[] {
  const state = stateFolder();
  return listIfReadable(state).folders.map((name) => path.join(state, name));
}

/** The folders of the runs, newest first. */
export function runsIn(history: string): string[] {
  const names = listIfReadable(history).folders.filter((name) => /^\d{8}$/.test(name));
  return names
    .sort(byText)
    .reverse()
    .map((name) => path.join(history, name));
}

/** The file in which a run names its project's real folder. Older runs have none. */
export const projectFileOf = (run: string): string => childOf(run, 'project');

/** False when no run was recorded in this folder or above it. That is much cheaper than reading the records. */
export function mayHaveUndoHistory(folder: string): boolean {
  const around = once(() => ancestors(folder).map(realPath));
  try {
    return allHistories()
      .flatMap((history) => runsIn(history).slice(0, 1))
      .map((run) => textOf(projectFileOf(run)))
      .some((project) => project === '' || around().includes(project));
  } catch {
    return false;
  }
}
