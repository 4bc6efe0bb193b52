import path from 'node:path';
import { isFile, isFolder } from '../../support/disk';

export const isTsconfigName = (name: string): boolean =>
  (name.startsWith('tsconfig') && name.endsWith('.json')) || name.endsWith('.tsconfig.json');

/** The tsconfig that `tsc -p`, `tsc -b` or a reference means by this file or folder. */
export const tsconfigAt = (target: string): string =>
  isFolder(target) || !(target.endsWith('.json') || isFile(target)) ? path.join(target, 'tsconfig.json') : target;
