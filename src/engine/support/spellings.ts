import path from 'node:path';
import { remember } from './collections';
import { listIfReadable, lstat, realPath } from './disk';
import { ancestors, childOf, folderOf, isRoot, nameOf } from './paths';

const swapCase = (name: string) =>
  name.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));

function exists(file: string): boolean {
  try {
    return lstat(file) !== undefined;
  } catch {
    return false;
  }
}

/** Whether the disk takes `Dist` and `dist` for one name at this path, which need not exist. */
export function ignoresCase(file: string): boolean {
  const probe = ancestors(file).find((each) => !isRoot(each) && /[a-z]/i.test(nameOf(each)) && exists(each));
  if (probe === undefined) return path.sep === '\\';
  const [folder, name] = [folderOf(probe), nameOf(probe)];
  if (!exists(childOf(folder, swapCase(name)))) return false;
  // Both spellings lead somewhere. Only a disk that tells them apart can list both.
  const { files, folders, links } = listIfReadable(folder);
  const names = [...files, ...folders, ...links];
  return !(names.includes(name) && names.includes(swapCase(name)));
}

/** Every ignore asks about the same file in turn. The answers last only until the next `await`, so none gets old. */
const realFolders = new Map<string, string>();

/** A path as it is written, and then with the links above it resolved, if there are any. */
export function spellingsOf(file: string): string[] {
  if (realFolders.size === 0) queueMicrotask(() => realFolders.clear());
  const folder = folderOf(file);
  const real = remember(realFolders, folder, () => realPath(folder));
  return real === folder ? [file] : [file, childOf(real, nameOf(file))];
}
