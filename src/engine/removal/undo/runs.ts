import path from 'node:path';
import { isProject } from '../../config/project-folder';
import { widthOf } from '../../mapping/declared/refusals';
import { enclosingFolders } from '../../mapping/keeps';
import { unique } from '../../support/collections';
import { isFolder, listIfReadable, lstat, realPath } from '../../support/disk';
import { isWithin } from '../../support/paths';
import { allHistories, runsIn } from '../state-folder';
import { historyFolder, idOf, isUndone } from './history';
import { heldFolder, readRecord, type RecordedFile, type UndoRecord } from './record';
import type { Run } from './run';

function recordIfReadable(run: string): UndoRecord | undefined {
  try {
    return readRecord(run);
  } catch {
    // Undo reports a damaged record when its turn comes.
    return undefined;
  }
}

function heldNames(run: string): Set<string> {
  const { files, links } = listIfReadable(heldFolder(run));
  return new Set([...files, ...links]);
}

export const holdsFiles = (run: string): boolean => heldNames(run).size > 0;

/** The files that a run has yet to restore. After an undo, those are the ones that it could not. */
export function filesDue(run: string, { files }: UndoRecord): readonly RecordedFile[] {
  if (!isUndone(run)) return files;
  const held = heldNames(run);
  return files.filter((file) => held.has(String(file.held)));
}

/** The folder's own history and that of the project around it; failing those, the nearest one above. */
function historiesAround(folder: string): string[] {
  const folders = unique([folder, ...enclosingFolders(folder)]);
  const histories = folders.map(historyFolder);
  const near = histories.slice(0, folders.findIndex(isProject) + 1).filter(isFolder);
  return near.length > 0 ? near : histories.filter(isFolder).slice(0, 1);
}

function historiesBelow(folder: string): string[] {
  const real = realPath(folder);
  if (widthOf(real) !== undefined) return [];
  return allHistories().filter((history) => {
    for (const run of runsIn(history)) {
      const project = recordIfReadable(run)?.project;
      if (project !== undefined) return isWithin(real, realPath(project));
    }
    return false;
  });
}

/** Each run with its time. Within a project the numbers give the order, whatever the clock did. */
function timedRuns(history: string): { run: string; time: number }[] {
  let time = Infinity;
  return runsIn(history).map((run) => {
    // This file is written once, as the run starts to count.
    time = Math.min(time, lstat(path.join(run, 'bytes'))?.mtimeMs ?? time);
    return { run, time };
  });
}

/** The folders of the runs that undo can reach from this folder, newest first. An id reaches its run from anywhere. */
export function runsFor(folder: string, id?: string): string[] {
  const around = historiesAround(folder);
  // A run's number alone is an id too, within the nearest project.
  if (id && /^\d{8}$/.test(id))
    return around
      .slice(0, 1)
      .flatMap(runsIn)
      .filter((run) => path.basename(run) === id);
  return unique([...around, ...(id ? allHistories() : historiesBelow(folder))])
    .filter((history) => !id || path.basename(history).startsWith(id.replace(/-.*/, '')))
    .flatMap(timedRuns)
    .sort((first, second) => second.time - first.time || 0)
    .map(({ run }) => run)
    .filter((run) => !id || idOf(run) === id);
}

export function describeRuns(folder: string): Run[] {
  return runsFor(folder).flatMap((run) => {
    const record = holdsFiles(run) ? recordIfReadable(run) : undefined;
    if (!record) return [];
    const files = filesDue(run, record).length;
    return files === 0 ? [] : { id: idOf(run), time: new Date(record.createdAt), folder: record.project, files };
  });
}
