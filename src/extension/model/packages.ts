import path from 'node:path';
import { isPackage } from '../../engine/config/project-folder';
import { remember } from '../../engine/support/collections';
import { isWithin } from '../../engine/support/paths';
import type { Finding } from '../../engine/verdict/verdict';

/** Returns a function that gives the package below `root` that a finding belongs to, if there is one. */
export function packageFinder(root: string): (finding: Finding) => string | undefined {
  const known = new Map<string, string | undefined>();
  const packageAt = (folder: string): string | undefined =>
    remember(known, folder, () => {
      if (folder === root || !isWithin(root, folder)) return undefined;
      return isPackage(folder) ? folder : packageAt(path.dirname(folder));
    });
  // A build may copy package.json into its output folder, and several packages may share one.
  return ({ source, destination }) => packageAt(path.dirname(source ?? destination));
}
