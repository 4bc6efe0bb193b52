import fs from 'node:fs';
import path from 'node:path';
import { lstat } from '../support/disk';
import { codeOf } from '../support/problems';

/** How a file system says that it cannot make this hard link. */
const NO_LINK = new Set(['EXDEV', 'EPERM', 'EACCES', 'EMLINK', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP', 'EISDIR', 'EINVAL']);

/** A free name beside the file. It is a dot file, so no scan takes it for an output. */
export const temporaryBeside = (file: string): string =>
  path.join(path.dirname(file), `.clean-dest-${crypto.randomUUID()}`);

async function tryLink(from: string, to: string): Promise<boolean> {
  // On macOS a hard link to a symbolic link would be one to its target.
  if (fs.lstatSync(from).isSymbolicLink()) return false;
  try {
    await fs.promises.link(from, to);
    return true;
  } catch (error) {
    if (NO_LINK.has(codeOf(error) ?? '')) return false;
    throw error;
  }
}

/** Removes the original of a copy or link that is already in place. If that fails, the original is all that stays. */
async function finishMove(from: string, to: string): Promise<void> {
  try {
    await fs.promises.unlink(from);
  } catch (error) {
    await fs.promises.rm(to, { force: true });
    throw error;
  }
}

/** `rename` overwrites, so a link and an unlink stand in for it wherever they can. */
async function renameIfFree(from: string, to: string): Promise<void> {
  if (await tryLink(from, to)) return finishMove(from, to);
  if (lstat(to)) throw Object.assign(new Error(`${to} exists`), { code: 'EEXIST' });
  return fs.promises.rename(from, to);
}

/** Gives `to` the owner (as root), mode and times of another file. */
export async function copyAttributes(stats: fs.Stats, to: string): Promise<void> {
  if (process.getuid?.() === 0) await fs.promises.lchown(to, stats.uid, stats.gid).catch(tolerateUnsupported);
  if (!stats.isSymbolicLink()) await fs.promises.chmod(to, stats.mode).catch(tolerateUnsupported);
  await fs.promises.lutimes(to, stats.atimeMs / 1000, stats.mtimeMs / 1000);
}

/** FAT and some network shares have no owners or modes. */
function tolerateUnsupported(error: unknown): void {
  if (!['EPERM', 'ENOTSUP', 'EINVAL'].includes(codeOf(error) ?? '')) throw error;
}

async function flush(file: string): Promise<void> {
  const handle = await fs.promises.open(file, process.platform === 'win32' ? 'r+' : 'r');
  await handle.sync().finally(() => handle.close());
}

/** Copies a file or a link so that `to` is whole or absent, and never replaces anything. */
async function copyWhole(from: string, to: string, { isOnlyCopy }: { isOnlyCopy: boolean }): Promise<void> {
  const stats = fs.lstatSync(from);
  const temporary = temporaryBeside(to);
  try {
    if (stats.isSymbolicLink()) await fs.promises.symlink(await fs.promises.readlink(from), temporary);
    else {
      await fs.promises.copyFile(from, temporary, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE);
      if (isOnlyCopy) await flush(temporary).catch(tolerateUnsupported);
    }
    await copyAttributes(stats, temporary);
    await renameIfFree(temporary, to);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true });
    throw error;
  }
}

/** Makes `to` a hard link to `from`, or a faithful copy where there can be none. Fails with EEXIST if `to` exists. */
export async function linkOrCopy(from: string, to: string): Promise<void> {
  if (!(await tryLink(from, to))) await copyWhole(from, to, { isOnlyCopy: false });
}

/** Moves a file or a link, across devices too. Fails with EEXIST if `to` exists. */
export async function move(from: string, to: string): Promise<void> {
  try {
    await renameIfFree(from, to);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    await copyWhole(from, to, { isOnlyCopy: true });
    await finishMove(from, to);
  }
}

/** Replaces a file's content in one step. */
export async function writeWhole(file: string, content: string): Promise<void> {
  const temporary = temporaryBeside(file);
  try {
    await fs.promises.writeFile(temporary, content, { mode: 0o600 });
    await fs.promises.rename(temporary, file);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true });
    throw error;
  }
}
