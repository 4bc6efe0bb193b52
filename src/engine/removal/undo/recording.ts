import fs from 'node:fs';
import path from 'node:path';
import type { PlanBasis } from '../../plan';
import type { Finding } from '../../verdict/verdict';
import { lstat } from '../../support/disk';
import { totalBytes } from '../../support/format';
import { isWithin } from '../../support/paths';
import { causeOf, CleanDestError, codeOf, type Problem } from '../../support/problems';
import { foldersOf } from '../prune';
import { tryEach, withRetries } from '../retry';
import { discard, historyFolder, idOf, openDraft, publish, trim } from './history';
import { heldFile, type RecordedFile, type UndoRecord, writeRecord } from './record';
import { saveCopies } from './saved-copies';

/** An undo record that is on disk before the first file goes, so that it outlives a crash. */
export interface Recording {
  /** The files that are safe to remove. */
  readonly held: Finding[];
  /** Files that could not be read, and so must stay. */
  readonly errors: readonly Problem[];
  /** Narrows the record to the files that went. Returns the run's id if any did. */
  finish(removed: readonly Finding[]): Promise<string | undefined>;
}

interface RecordingOptions {
  readonly movedTo?: string;
  readonly signal?: AbortSignal;
}

/** Takes files out of a run; a run with none left is dropped. Returns whether the run still stands. */
export async function narrow(
  run: string,
  record: UndoRecord,
  stays: (file: RecordedFile) => boolean,
): Promise<boolean> {
  const files = record.files.filter(stays);
  if (files.length === 0) await discard(run);
  else if (files.length < record.files.length) {
    await writeRecord(run, { ...record, files });
    const dropped = record.files.filter((file) => !stays(file));
    await tryEach(dropped, (file) => fs.promises.rm(heldFile(run, file), { force: true }));
  }
  return files.length > 0;
}

async function fill(
  draft: string,
  basis: PlanBasis,
  findings: readonly Finding[],
  { movedTo, signal }: RecordingOptions,
) {
  const folders = foldersOf(findings).map((folder) => ({
    path: folder,
    mode: (lstat(folder)?.mode ?? 0o755) & 0o7777,
  }));
  const entries = findings.map(({ path: file, bytes, modifiedMs, source, renameTo }, held) => ({
    path: file,
    held,
    bytes,
    modifiedMs,
    source,
    renamedTo: renameTo,
  }));
  const failures = await saveCopies(draft, entries, signal);
  signal?.throwIfAborted();

  const errors: Problem[] = [];
  for (const [entry, error] of failures) {
    // Another run may have taken it. Any fault but an unreadable file is the record's, and stops everything.
    if (!lstat(entry.path)) continue;
    if (codeOf(error) !== 'EACCES') throw error;
    errors.push({
      path: entry.path,
      message: `was not removed, because it could not be saved for undo: ${causeOf(error)}. Check its permissions.`,
    });
  }
  const record: UndoRecord = {
    project: basis.project.cwd,
    createdAt: new Date().toISOString(),
    movedTo,
    destinations: [...basis.realDestinations].map(([destination, real]) => ({ path: destination, real })),
    folders,
    mappings: basis.project.mappings
      .filter(({ destRoot }) => findings.some((finding) => isWithin(destRoot, finding.path)))
      .map(({ destRoot, sourceRoots, rules }) => ({ path: destRoot, sourceRoots, rules })),
    files: entries.filter((entry) => !failures.has(entry)),
  };
  await withRetries(() => writeRecord(draft, record));
  return { record, errors };
}

/** Saves the files for undo. Throws when the record cannot be written; nothing may be removed then. */
export async function startRecording(
  basis: PlanBasis,
  findings: readonly Finding[],
  options: RecordingOptions,
): Promise<Recording> {
  const history = historyFolder(basis.project.cwd);
  let draft: string | undefined;
  try {
    const opened = (draft = await withRetries(() => openDraft(history)));
    const { record, errors } = await fill(opened, basis, findings, options);
    const run = await withRetries(() => publish(opened, record.project, totalBytes(record.files)));
    const unreadable = new Set(errors.map((error) => error.path));
    return {
      held: findings.filter((finding) => !unreadable.has(finding.path)),
      errors,
      async finish(removed) {
        const gone = new Set(removed.map((finding) => finding.path));
        // A record that lists too much is harmless: undo passes over a file that never left.
        const stands = await narrow(run, record, (file) => gone.has(file.path)).catch(() => gone.size > 0);
        await trim(history);
        return stands ? idOf(run) : undefined;
      },
    };
  } catch (error) {
    if (draft !== undefined) await discard(draft).catch(() => undefined);
    options.signal?.throwIfAborted();
    throw new CleanDestError(
      `the undo record could not be written: ${causeOf(error)}. Nothing was removed. ` +
        'Check that this folder is writable and the disk has space, or use --permanent to delete with no undo.',
      { path: path.dirname(history) },
    );
  }
}
