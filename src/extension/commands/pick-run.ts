import path from 'node:path';
import * as vscode from 'vscode';
import { listRuns, type Run } from '../../engine/removal/undo/undo';
import { groupBy, unique } from '../../engine/support/collections';
import { realPath } from '../../engine/support/disk';
import { count, listed } from '../../engine/support/format';
import { byText, isWithin, relativePath } from '../../engine/support/paths';
import type { Folder } from '../model/folder';
import type { Services } from '../services';
import { plain, timeAgo } from '../text';

/** A run, and the workspace folder from which it can be undone. */
export interface FoundRun extends Run {
  readonly root: string;
  /** Its folder, named as in the Explorer. */
  readonly place: string;
}

function placeOf(folder: string, { root, scan }: Folder): string {
  const [outer, inner] = [realPath(root), realPath(folder)];
  return isWithin(outer, inner) ? path.posix.join(scan.name, relativePath(outer, inner)) : folder;
}

/** The runs of all workspace folders, newest first. One that nested folders share goes to the innermost. */
async function runsOf(folders: readonly Folder[]): Promise<FoundRun[]> {
  const found = new Map<string, FoundRun>();
  for (const folder of [...folders].sort((first, second) => first.root.length - second.root.length)) {
    for (const run of await listRuns(folder.root)) {
      if (found.has(run.id) && !isWithin(realPath(folder.root), realPath(run.folder))) continue;
      found.set(run.id, { ...run, root: folder.root, place: placeOf(run.folder, folder) });
    }
  }
  return [...found.values()].sort((first, second) => second.time.getTime() - first.time.getTime());
}

/** The cleans that can be undone, newest first, each as the runs that it made. */
export const cleansOf = async ({ workspace, cleans }: Services): Promise<FoundRun[][]> => [
  ...groupBy(await runsOf(workspace.folders), ({ id }) => cleans.idOf(id)).values(),
];

export async function pickClean(cleans: readonly FoundRun[][]): Promise<FoundRun[] | undefined> {
  const clock = new Intl.DateTimeFormat(vscode.env.language, { dateStyle: 'medium', timeStyle: 'short' });
  const items = cleans.map((runs) => {
    const files = runs.reduce((sum, run) => sum + run.files, 0);
    const time = runs[0]?.time ?? new Date();
    return {
      label: plain(`${count(files, 'file')} in ${listed(unique(runs.map(({ place }) => place)).sort(byText))}`),
      description: `${timeAgo(time)} · ${clock.format(time)}`,
      runs,
    };
  });
  const options = { placeHolder: 'Select the clean to undo', matchOnDescription: true };
  return (await vscode.window.showQuickPick(items, options))?.runs;
}
