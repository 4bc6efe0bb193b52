import path from 'node:path';
import { lstat } from '../../support/disk';
import { desktopDataVariable } from '../../support/home';
import { tryEach } from '../retry';
import { moveToHomeTrash } from './home-trash';
import type { Remover } from './remover';

/**
 * Whether `trash` would pick a folder that may lie in the project. On Linux it makes one at the top of any mount but
 * the home folder's, such as a Docker volume, and it takes a relative variable to start from the current folder.
 * In a Snap it would pick the app's own trash.
 */
async function needsHomeTrash(): Promise<(file: string) => boolean> {
  if (process.platform !== 'linux' || (await import('is-wsl')).default) return () => false;
  const { HOME: home = '', XDG_DATA_HOME: data } = process.env;
  if (![home, data || home].every((folder) => path.isAbsolute(folder))) return () => true;
  if (desktopDataVariable() !== 'XDG_DATA_HOME') return () => true;
  const device = lstat(home)?.dev;
  return (file) => lstat(file)?.dev !== device;
}

async function moveToSystemTrash(files: readonly string[]): Promise<ReadonlyMap<string, unknown>> {
  if (files.length === 0) return new Map();
  const { default: trash } = await import('trash');
  try {
    await trash(files, { glob: false });
    return new Map();
  } catch {
    // `trash` stops at the first failure and does not say whose it was, so the rest go one by one.
    return tryEach(files, (file) => lstat(file) && trash(file, { glob: false }));
  }
}

export const trashRemover: Remover = {
  async remove(files) {
    const diverted = files.filter(await needsHomeTrash());
    const others = files.filter((file) => !diverted.includes(file));
    return new Map([...(await tryEach(diverted, moveToHomeTrash)), ...(await moveToSystemTrash(others))]);
  },
  failure: (cause) =>
    `could not be moved to the trash: ${cause}. If there is no trash here, use --move-to <folder> or --permanent.`,
};
