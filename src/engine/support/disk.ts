import fs from 'node:fs';
import path from 'node:path';
import { ignoresCase, inListedCase, listedName } from './letter-case';
import { ancestors, childOf, fold, folderOf, isRoot, nameOf, resolveWritten } from './paths';
import { isMissing } from './problems';

/** The names in one folder. Sockets and devices are left out. */
export interface Listing {
  readonly files: string[];
  readonly folders: string[];
  readonly links: string[];
}

/** On Windows a listing calls every reparse point a link, even a plain file or folder that OneDrive manages. */
function confirmed(folder: string, entry: fs.Dirent): fs.Dirent | fs.Stats {
  try {
    return fs.lstatSync(childOf(folder, entry.name));
  } catch {
    return entry;
  }
}

function listingOf(folder: string, entries: readonly fs.Dirent[]): Listing {
  const listing: Listing = { files: [], folders: [], links: [] };
  for (const entry of entries) {
    if (entry.isFile()) {
      listing.files.push(entry.name);
      continue;
    }
    const kind = entry.isSymbolicLink() ? confirmed(folder, entry) : entry;
    if (kind.isFile()) listing.files.push(entry.name);
    else if (kind.isDirectory()) listing.folders.push(entry.name);
    else if (kind.isSymbolicLink()) listing.links.push(entry.name);
  }
  return listing;
}

/** Lists a folder. A missing one is empty; any other failure throws. */
export const list = (folder: string): Listing =>
  listingOf(folder, unlessMissing(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []);

/** `list` for a search that can do without the folders it cannot read. */
export function listIfReadable(folder: string): Listing {
  try {
    return list(folder);
  } catch {
    return { files: [], folders: [], links: [] };
  }
}

/** Counts each link as what it points to. A dangling link is dropped; one that cannot be followed stays, as both. */
export function followLinks(folder: string, listing: Listing): Listing {
  if (listing.links.length === 0) return listing;
  const followed: Listing = { files: [...listing.files], folders: [...listing.folders], links: [] };
  for (const name of listing.links) {
    try {
      (fs.statSync(childOf(folder, name)).isDirectory() ? followed.folders : followed.files).push(name);
    } catch (error) {
      if (isMissing(error)) continue;
      followed.files.push(name);
      followed.folders.push(name);
    }
  }
  return followed;
}

function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Facts about the entry itself, or undefined when there is none. */
export const lstat = (file: string): fs.Stats | undefined =>
  unlessMissing(() => fs.lstatSync(file, { throwIfNoEntry: false }));

/** Facts about what the entry points to, or undefined when there is nothing. */
export const stat = (file: string): fs.Stats | undefined =>
  unlessMissing(() => fs.statSync(file, { throwIfNoEntry: false }));

function reachableStat(file: string): fs.Stats | undefined {
  try {
    return stat(file);
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => reachableStat(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => reachableStat(file)?.isDirectory() ?? false;

/** The path with every link resolved. The part that does not exist, or cannot be reached, is kept as written. */
export function realPath(file: string): string {
  try {
    const real = fs.realpathSync.native(file);
    // macOS and Windows give the listed letter case by themselves. Linux, as on WSL's /mnt/c, does not.
    return process.platform === 'linux' && ignoresCase(real) ? inListedCase(real) : real;
  } catch {
    return isRoot(file) ? file : childOf(realPath(path.dirname(file)), path.basename(file));
  }
}

/** The entry whose name differs from this one only in the Unicode form of its accents, if there is no exact one. */
function withListedAccents(folder: string, name: string): string {
  if (!/[\u0080-\uffff]/.test(name) || fs.existsSync(childOf(folder, name))) return name;
  const { files, folders, links } = listIfReadable(folder);
  return [...folders, ...files, ...links].find((each) => each.normalize() === name.normalize()) ?? name;
}

/**
 * A path spelt as listings will spell it: with the disk's form of accents, and its letter case where it ignores case.
 * The part that it shares with `base` is spelt as there, so that the two can be compared as text.
 */
export function onDisk(file: string, base = path.parse(file).root): string {
  if (file === base) return file;
  if (fold(base).startsWith(fold(file))) {
    const shared = ancestors(base).find((each) => fold(each) === fold(file));
    if (shared !== undefined && (shared === file || ignoresCase(shared))) return shared;
  }
  if (isRoot(file)) return file;
  const [folder, name] = [onDisk(folderOf(file), base), nameOf(file)];
  return childOf(folder, listedName(folder, name) ?? withListedAccents(folder, name));
}

/** Resolves a path that a person wrote, perhaps on Windows or macOS. */
export const locate = (base: string, written: string): string => onDisk(resolveWritten(base, written), base);

/** The text in the first `length` bytes of a file. */
function readStart(file: string, length: number): string {
  const descriptor = fs.openSync(file, 'r');
  try {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.toString('utf8', 0, fs.readSync(descriptor, buffer, 0, buffer.length, 0));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whether two files can be read, and have the same content. */
export function haveSameBytes(first: string, second: string): boolean {
  try {
    return (
      fs.statSync(first).size === fs.statSync(second).size && fs.readFileSync(first).equals(fs.readFileSync(second))
    );
  } catch {
    return false;
  }
}

/** Whether two paths lead to one file, as two spellings do on a disk that ignores case. */
export function isSameFile(first: string, second: string): boolean {
  const [one, other] = [reachableStat(first), reachableStat(second)];
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

/** When a file or folder was last written, or undefined when there is none. */
export const modifiedMs = (file: string): number | undefined => reachableStat(file)?.mtimeMs;

const MAX_TEXT_BYTES = 64_000_000;

/** `textOf` for what is known to be a plain file of this size. */
export function textOfSized(file: string, size: number): string {
  try {
    return size > MAX_TEXT_BYTES ? readStart(file, MAX_TEXT_BYTES) : fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** A file's text; empty when it cannot be read. */
export function textOf(file: string): string {
  const stats = reachableStat(file);
  return stats?.isFile() ? textOfSized(file, stats.size) : '';
}

const START_BYTES = 4000;

/** The text at a file's start, where a header or front matter is; empty when it cannot be read. */
export function startOf(file: string): string {
  try {
    return isFile(file) ? readStart(file, START_BYTES) : '';
  } catch {
    return '';
  }
}
