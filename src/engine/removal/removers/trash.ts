import { lstat } from '../../support/disk';
import { tryEach } from '../retry';
import type { Remover } from './remover';

export const trashRemover: Remover = {
  async remove(files) {
    const { default: trash } = await import('trash');
    try {
      await trash(files, { glob: false });
      return new Map();
    } catch {
      // `trash` stops at the first failure and does not say whose it was, so the rest go one by one.
      return tryEach(files, (file) => lstat(file) && trash(file, { glob: false }));
    }
  },
  failure: (cause) =>
    `could not be moved to the trash: ${cause}. If there is no trash here, use --move-to <folder> or --permanent.`,
};
