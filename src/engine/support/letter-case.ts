import fs from 'node:fs';
import { remember } from './collections';
import { ancestors, childOf, fold, folderOf, isRoot, nameOf } from './paths';
import { Recent } from './recent';

/** Long enough for the configs of a monorepo to share one listing. A name that is not in it yet stays as written. */
const LISTING_LIFE_MS = 1000;

interface Names {
  readonly exact: ReadonlySet<string>;
  readonly byFolded: ReadonlyMap<string, string>;
}

const listings = new Map<string, Names>();

/** The folders that were seen to tell `Dist` from `dist`. A monorepo's configs ask about the same few again and again. */
const tellsApartUntil = new Recent<string, number>();

function namesIn(folder: string): Names {
  if (listings.size === 0) setTimeout(() => listings.clear(), LISTING_LIFE_MS).unref();
  return remember(listings, folder, () => {
    let names: string[] = [];
    try {
      names = fs.readdirSync(folder);
    } catch {
      // A folder may be passed through and not listed.
    }
    return { exact: new Set(names), byFolded: new Map(names.map((name) => [fold(name), name])) };
  });
}

/** A sharp s stays, since its capital is two letters. */
function inOtherCase(name: string): string {
  const upper = name.replace(/[^\u00df]+/g, (part) => part.toUpperCase());
  return upper === name ? name.toLowerCase() : upper;
}

/** Whether the entry exists, and its name in another letter case leads to it too. */
function answersToAnyCase(folder: string, name: string): boolean {
  const other = inOtherCase(name);
  if (other === name || Date.now() < (tellsApartUntil.get(folder) ?? 0)) return false;
  const [hasOther, hasName] = [other, name].map((each) => fs.existsSync(childOf(folder, each)));
  // Disks differ in the other letters that they take for equal.
  if (hasName && !hasOther && /^[ -~]+$/.test(name)) tellsApartUntil.set(folder, Date.now() + LISTING_LIFE_MS);
  if (!hasOther || !hasName) return false;
  // Only a disk that tells the two apart can list both.
  const { exact } = namesIn(folder);
  return !(exact.has(name) && exact.has(other));
}

/** Whether the disk takes `Dist` and `dist` for one name at this path, which need not exist. */
export function ignoresCase(file: string): boolean {
  const hasLetters = (name: string) => inOtherCase(name) !== name;
  const probe = ancestors(file).find((each) => !isRoot(each) && hasLetters(nameOf(each)) && fs.existsSync(each));
  return probe === undefined ? process.platform === 'win32' : answersToAnyCase(folderOf(probe), nameOf(probe));
}

/** The name as its folder lists it, where the disk ignores case. Undefined where it does not, or nothing has the name. */
export function listedName(folder: string, name: string): string | undefined {
  if (!answersToAnyCase(folder, name)) return undefined;
  const { exact, byFolded } = namesIn(folder);
  return exact.has(name) ? name : (byFolded.get(fold(name)) ?? name);
}

/** The path with each name as its folder lists it. */
export function inListedCase(file: string): string {
  if (isRoot(file)) return file;
  const [folder, name] = [inListedCase(folderOf(file)), nameOf(file)];
  return childOf(folder, listedName(folder, name) ?? name);
}
