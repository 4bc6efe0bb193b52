import fs from 'node:fs';
import { lstat } from '../../support/disk';
import { codeOf } from '../../support/problems';
import { tryEach } from '../retry';
import { copyAttributes, linkOrCopy } from '../transfer';
import { discard } from './history';
import { heldFile, heldFolder, type RecordedFile } from './record';

/** Copies keep their time only to the microsecond. */
export const isSameTime = (first: number, second: number): boolean => Math.abs(first - second) < 1;

/** A hard link would be cheaper, but it would change with every edit to the file in the trash. */
async function copy(from: string, to: string): Promise<void> {
  const stats = fs.lstatSync(from);
  if (!stats.isFile()) return linkOrCopy(from, to);
  try {
    await fs.promises.copyFile(from, to, fs.constants.COPYFILE_FICLONE);
  } catch (error) {
    // A file that cannot be read can still be linked.
    if (codeOf(error) === 'EACCES') return linkOrCopy(from, to);
    throw error;
  }
  await copyAttributes(stats, to);
}

/** Fills a run's folder of saved files, and returns what each failure threw. */
export async function saveCopies(run: string, files: readonly RecordedFile[], signal?: AbortSignal) {
  const saveAll = async (save: typeof copy) => {
    await fs.promises.mkdir(heldFolder(run), { mode: 0o700 });
    return tryEach(files, (file) => signal?.aborted || save(file.path, heldFile(run, file)));
  };
  const failures = await saveAll(copy);
  if (![...failures.values()].some((error) => ['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? ''))) return failures;
  // Hard links take no space, so a nearly full disk can still be cleaned.
  await discard(heldFolder(run));
  return saveAll(linkOrCopy);
}

/** Whether a saved file has changed since the run, as a hard link does when the removed file is edited. */
export function wasEdited(held: string, { bytes, modifiedMs }: RecordedFile): boolean {
  const stats = fs.lstatSync(held);
  if (!stats.isFile()) return false;
  // A real copy is younger than its content. Its time proves nothing: a backup or a coarse file system may change it.
  const isOriginal = stats.nlink > 1 || stats.birthtimeMs < modifiedMs + 1;
  return stats.size !== bytes || (isOriginal && !isSameTime(stats.mtimeMs, modifiedMs));
}

/** Whether the two are files with the same mode and bytes, or links to the same target. */
export function hasSameContent(file: string, held: string): boolean {
  const [first, second] = [lstat(file), lstat(held)];
  if (!first || !second || first.mode !== second.mode || first.size !== second.size) return false;
  if (first.isSymbolicLink()) return fs.readlinkSync(file) === fs.readlinkSync(held);
  const isSameInode = first.ino !== 0 && first.dev === second.dev && first.ino === second.ino;
  return isSameInode || fs.readFileSync(file).equals(fs.readFileSync(held));
}

/** Whether the file at `file` is the saved one, or its faithful copy. */
export const isSameFile = (file: string, held: string): boolean =>
  isSameTime(lstat(file)?.mtimeMs ?? NaN, lstat(held)?.mtimeMs ?? NaN) && hasSameContent(file, held);
