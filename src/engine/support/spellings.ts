import { remember } from './collections';
import { realPath } from './disk';
import { childOf, folderOf, nameOf } from './paths';

/** Every ignore asks about the same file in turn. The answers last only until the next `await`, so none gets old. */
const realFolders = new Map<string, string>();

/** A path as it is written, and then with the links above it resolved, if there are any. */
export function spellingsOf(file: string): string[] {
  if (realFolders.size === 0) queueMicrotask(() => realFolders.clear());
  const folder = folderOf(file);
  const real = remember(realFolders, folder, () => realPath(folder));
  return real === folder ? [file] : [file, childOf(real, nameOf(file))];
}
