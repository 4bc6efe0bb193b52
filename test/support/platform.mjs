import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A shell, links, modes, signals, and any character in a name. */
export const isPosix = process.platform !== 'win32';

/** Only here does the trash follow HOME. Elsewhere a test that trashed a file would touch the real one. */
export const hasScratchTrash = process.platform === 'linux' && !/microsoft/i.test(os.release());

export const isRoot = process.getuid?.() === 0;

export const isCaseSensitive = !fs.existsSync(os.tmpdir().toUpperCase());

/** A folder on another device than the scratch folders, if there is one. */
export const otherDevice = ['/dev/shm'].find(
  (folder) => fs.existsSync(folder) && fs.statSync(folder).dev !== fs.statSync(path.resolve(os.tmpdir())).dev,
);
