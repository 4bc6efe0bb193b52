import path from 'node:path';
import { remember } from './support/collections';
import { isFile, isFolder } from './support/disk';
import { isRoot, isWithin } from './support/paths';
import type { Finding } from './verdict/verdict';

/**
 * Returns a function that gives the outermost missing folder above an orphan's source, if there is one. A deleted
 * package counts as missing, although its outputs keep its folder on disk.
 */
export function lostFolderFinder(root: string): (orphan: Finding) => string | undefined {
  const missing = new Map<string, string | undefined>();
  const packages = new Map<string, boolean>();
  const outermostMissing = (folder: string): string | undefined =>
    remember(missing, folder, () =>
      isRoot(folder) || isFolder(folder) ? undefined : (outermostMissing(path.dirname(folder)) ?? folder),
    );
  const isPackage = (folder: string) =>
    remember(packages, folder, () => ['package.json', 'tsconfig.json'].some((name) => isFile(path.join(folder, name))));

  return ({ source, destination }) => {
    const folder = source === undefined ? undefined : outermostMissing(path.dirname(source));
    if (folder === undefined) return undefined;
    const parent = path.dirname(folder);
    const holdsOutputs = parent !== destination && isWithin(parent, destination);
    return holdsOutputs && !isWithin(parent, root) && !isPackage(parent) ? parent : folder;
  };
}
