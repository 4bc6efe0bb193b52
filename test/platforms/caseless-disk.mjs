import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isCaseSensitive, isRoot } from '../support/platform.mjs';

const IMAGE_BYTES = 400_000_000;

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' }).trim();

/** A folder on a disk that keeps letter case and ignores it: the machine's own, or else an exFAT image. */
export function caselessDisk(scratch, atEnd) {
  if (!isCaseSensitive) return { folder: scratch };
  if (process.platform !== 'linux' || !isRoot) return { skipped: 'mounting one needs root on Linux' };
  const [image, folder] = ['disk.img', 'disk'].map((name) => path.join(scratch, name));
  fs.mkdirSync(folder);
  fs.writeFileSync(image, '');
  fs.truncateSync(image, IMAGE_BYTES);
  try {
    run('mkfs.exfat', image);
    const device = run('losetup', '--find', '--show', image);
    atEnd(() => run('losetup', '--detach', device));
    run('mount.exfat-fuse', device, folder);
    atEnd(() => run('umount', '--lazy', folder));
    return { folder, clockMs: 1000 };
  } catch (error) {
    const cause = error.message.replace(/\s+/g, ' ').trim();
    return { skipped: `it needs exfat-fuse, exfatprogs, a loop device and /dev/fuse (${cause})` };
  }
}
