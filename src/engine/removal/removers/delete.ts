import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../support/collections';
import { lstat } from '../../support/disk';
import { tryEach } from '../retry';
import type { Remover } from './remover';

const PLAIN_NAME = /^\w[\w.-]*$/;

export const deleteRemover: Remover = {
  async remove(files) {
    const { deleteAsync } = await import('del');
    // `del` reads every name as a glob and cannot escape them all, so it gets only those that mean themselves.
    const plain = files.filter((file) => PLAIN_NAME.test(path.basename(file)));
    await tryEach([...groupBy(plain, (file) => path.dirname(file))], ([cwd, group]) =>
      deleteAsync(
        group.map((file) => path.basename(file)),
        { cwd, force: true, onlyFiles: true },
      ),
    );
    return tryEach(files, (file) => lstat(file) && fs.promises.unlink(file));
  },
  failure: (cause) => `could not be deleted: ${cause}.`,
};
