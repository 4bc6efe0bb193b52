import { remember } from './collections';
import { list, type Listing, realPath } from './disk';
import { childOf, folderOf, nameOf } from './paths';

const MAX_NAMES = 200_000;

/** The listings that discovery made, without which the scan would list the sources a second time. They last for one plan. */
export class ListingCache {
  readonly #kept = new Map<string, Listing>();
  readonly #realPaths = new Map<string, string>();
  #names = 0;
  #keepsTaken = false;

  /** Lists a folder and keeps the listing for `take`, up to a bound. */
  read(folder: string): Listing {
    const kept = this.#kept.get(folder);
    if (kept) return kept;
    const listing = list(folder);
    const { files, folders, links } = listing;
    if (this.#names < MAX_NAMES) {
      this.#names += 1 + files.length + folders.length + links.length;
      this.#kept.set(folder, listing);
    }
    return listing;
  }

  /** The listing that discovery made, if it was kept. */
  peek(folder: string): Listing | undefined {
    return this.#kept.get(folder);
  }

  /** `realPath`, which needs no look at the disk for a folder that its parent's listing shows to be no link. */
  realPath(folder: string): string {
    return remember(this.#realPaths, folder, () =>
      this.#isPlainFolder(folder) ? childOf(this.realPath(folderOf(folder)), nameOf(folder)) : realPath(folder),
    );
  }

  /** It lists only below a kept folder, where discovery or the scan would list later. */
  #isPlainFolder(folder: string): boolean {
    const parent = folderOf(folder);
    if (parent === folder || !(this.#kept.has(parent) || this.#isPlainFolder(parent))) return false;
    try {
      return this.read(parent).folders.includes(nameOf(folder));
    } catch {
      return false;
    }
  }

  /** Makes `take` keep its listings too, for a stage that looks at the same folders after the scan. */
  keepTaken(): void {
    this.#keepsTaken = true;
  }

  take(folder: string): Listing {
    if (this.#keepsTaken) return this.read(folder);
    return this.#kept.get(folder) ?? list(folder);
  }
}
