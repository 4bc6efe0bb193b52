import path from 'node:path';
import { isFile, realPath, textOf } from '../support/disk';
import { isWithin } from '../support/paths';
import { gitFolderOf, workTreeOf } from './git-folder';

/** Whether a sparse checkout, or a submodule that is not checked out, may be why a source is not on disk. Runs no git. */
export function mayHideSources(source: string): boolean {
  const folder = path.dirname(source);
  const [top, gitFolder] = [workTreeOf(folder), gitFolderOf(folder)];
  if (top === undefined || gitFolder === undefined) return false;
  const submodules = [...textOf(path.join(top, '.gitmodules')).matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm)];
  return (
    isFile(path.join(gitFolder, 'info', 'sparse-checkout')) ||
    submodules.some(([, name = '']) => isWithin(path.join(top, name), realPath(source)))
  );
}
