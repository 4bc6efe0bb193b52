import path from 'node:path';

/** A relative path that needs no normalising after its first steps up. Most in a config are such. */
const PLAIN_PATH = /^(?:\.\/)?((?:\.\.\/)*)([\w*][\w*.-]*(?:\/[\w*][\w*.-]*)*)$/;

/** Path arithmetic for one platform. Every argument is absolute and normalised unless it says otherwise. */
export function pathLogic(platform: path.PlatformPath) {
  const { sep } = platform;
  const windows = sep === '\\';
  const withSeparator = (folder: string) => (folder.endsWith(sep) ? folder : folder + sep);

  /** `path.join` for a name that needs no normalising, at a fraction of the cost. */
  const childOf = (folder: string, name: string): string => withSeparator(folder) + name;

  /** `path.dirname` and `path.basename`, which go through a path letter by letter, for loops over many files. */
  const folderOf = (file: string): string =>
    windows ? platform.dirname(file) : file.slice(0, file.lastIndexOf(sep)) || sep;
  const nameOf = (file: string): string => (windows ? platform.basename(file) : file.slice(file.lastIndexOf(sep) + 1));

  /** Whether `file` is `folder` or lies below it. */
  function isWithin(folder: string, file: string): boolean {
    const outer = windows ? folder.toLowerCase() : folder;
    const inner = windows ? file.toLowerCase() : file;
    if (!inner.startsWith(outer)) return false;
    return inner.length === outer.length || inner[outer.length] === sep || outer.endsWith(sep);
  }

  /** The path of `file` below `folder`, which must contain it. */
  const below = (folder: string, file: string): string => file.slice(withSeparator(folder).length);

  const withForwardSlashes = (file: string): string => (windows ? file.replaceAll('\\', '/') : file);

  /** How a file is shown: relative to `from` where it can be, with forward slashes. */
  function relativePath(from: string, file: string): string {
    return withForwardSlashes(isWithin(from, file) ? below(from, file) : platform.relative(from, file)) || '.';
  }

  const isRoot = (folder: string): boolean => folderOf(folder) === folder;

  /** `folder` and every folder above it, nearest first. */
  function ancestors(folder: string): string[] {
    const folders: string[] = [];
    for (let each = folder; each !== folders.at(-1); each = folderOf(each)) folders.push(each);
    return folders;
  }

  /** The first of the folder and its ancestors that is one of these. */
  function nearest(folder: string, folders: Pick<ReadonlySet<string>, 'has'>): string | undefined {
    if (folders.has(folder)) return folder;
    const parent = folderOf(folder);
    return parent === folder ? undefined : nearest(parent, folders);
  }

  /** The deepest folder that contains both; on different drives, the root of the first. */
  function commonFolder(first: string, second: string): string {
    return ancestors(first).find((folder) => isWithin(folder, second)) ?? platform.parse(first).root;
  }

  /** Resolves a path from a file that may have been written on Windows. */
  const resolveWritten = (base: string, written: string): string => {
    if (written === '.') return base;
    const parts = PLAIN_PATH.exec(written);
    const climb = parts?.[1] ?? '';
    const rest = parts?.[2];
    if (rest === undefined) return platform.resolve(base, written.replaceAll('\\', '/'));
    let folder = base;
    for (let steps = climb.length / '../'.length; steps > 0; steps -= 1) folder = folderOf(folder);
    return childOf(folder, windows ? rest.replaceAll('/', sep) : rest);
  };

  /** A relative path for `file` that cannot climb out of the folder it is joined to. */
  function containedPath(from: string, file: string): string {
    const relative = platform.relative(from, file);
    const rootless = relative.slice(platform.parse(relative).root.length);
    return platform.join(...rootless.split(sep).filter((segment) => segment !== '..'));
  }

  return {
    below,
    childOf,
    commonFolder,
    containedPath,
    folderOf,
    isRoot,
    isWithin,
    ancestors,
    nameOf,
    nearest,
    relativePath,
    resolveWritten,
    withForwardSlashes,
  };
}

export const {
  below,
  childOf,
  commonFolder,
  containedPath,
  folderOf,
  isRoot,
  isWithin,
  ancestors,
  nameOf,
  nearest,
  relativePath,
  resolveWritten,
  withForwardSlashes,
} = pathLogic(path);

/** `normalize`, which is slow to find that a name has no accents. */
export const toNfc = (name: string): string => (/[\u0080-\uffff]/.test(name) ? name.normalize() : name);

/** The form in which names that differ only by Unicode normalisation or letter case are equal. */
export const fold = (name: string): string => toNfc(name).toLowerCase();

/** A file's name without its extension, where `.d.ts` and a trailing `.map` count as part of the extension. */
export const stemOf = (file: string): string => path.basename(file).replace(/(\.d\.[cm]?ts|\.[^.]+?)(\.map)?$/, '');

/** The whole path up to the end of its stem. */
export const withoutExtension = (file: string): string => childOf(path.dirname(file), stemOf(file));

/** Orders by code unit, so that the result does not depend on the locale. */
export const byText = (first: string, second: string): number => (first < second ? -1 : first > second ? 1 : 0);

/** The folders that lie in none of the others. */
export const outermost = (folders: readonly string[]): string[] =>
  folders.filter((folder) => !folders.some((other) => other !== folder && isWithin(other, folder)));

/** How a path stands in a message: relative, unless it is the folder itself or lies far from it. */
export function showPath(cwd: string, file: string): string {
  const relative = relativePath(cwd, file);
  return relative === '.' || /^\.\.(\/\.\.|$)/.test(relative) ? file : relative;
}
