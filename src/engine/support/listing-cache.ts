import fs from 'node:fs';
import os from 'node:os';
import { remember } from './collections';
import { list, type Listing, listingOf, realPath } from './disk';
import { childOf, folderOf, nameOf } from './paths';
import { isMissing } from './problems';

const MAX_NAMES = 200_000;
const BATCH_SIZE = 64;
/** Fewer folders than this are listed sooner than the thread pool wakes. */
const MIN_AHEAD = 8;

/** Lists folders on the thread pool. A missing one is empty; one that fails is left out, and fails again for whoever needs it. */
function listTogether(folders: readonly string[]): Promise<Map<string, Listing>> {
  const listings = new Map<string, Listing>();
  let left = folders.length;
  return new Promise((resolve) => {
    if (left === 0) resolve(listings);
    for (const folder of folders) {
      fs.readdir(folder, { withFileTypes: true }, (error, entries) => {
        if (!error || isMissing(error)) listings.set(folder, listingOf(folder, error ? [] : entries));
        left -= 1;
        if (left === 0) resolve(listings);
      });
    }
  });
}

/**
 * Listings that were made before they are needed: by reading ahead, or by discovery, without which the scan would list
 * the sources a second time. Those read ahead last for one batch; discovery's last for one plan, up to a bound.
 */
export class ListingCache {
  readonly #kept = new Map<string, Listing>();
  readonly #realPaths = new Map<string, string>();
  #names = 0;
  #keepsTaken = false;
  #ahead = new Map<string, Listing>();

  /** Yields the items in batches, each with its folders listed. The next is listed while the caller works on one. */
  async *readAhead<T>(items: readonly T[], foldersOf: (item: T) => string[]): AsyncGenerator<readonly T[]> {
    if (items.length < MIN_AHEAD || os.availableParallelism() === 1) {
      yield items;
      return;
    }
    const batchAt = (start: number) => {
      const batch = items.slice(start, start + BATCH_SIZE);
      const folders: string[] = [];
      for (const item of batch) for (const folder of foldersOf(item)) if (!this.#kept.has(folder)) folders.push(folder);
      return { batch, listed: listTogether(folders) };
    };
    for (let start = 0, next = batchAt(0); start < items.length; start += BATCH_SIZE) {
      const { batch, listed } = next;
      next = batchAt(start + BATCH_SIZE);
      this.#ahead = await listed;
      yield batch;
    }
    this.#ahead.clear();
  }

  /** Lists a folder and keeps the listing for `take`. */
  read(folder: string): Listing {
    const kept = this.#kept.get(folder);
    if (kept) return kept;
    const listing = this.#ahead.get(folder) ?? list(folder);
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
    return this.#kept.get(folder) ?? this.#ahead.get(folder) ?? list(folder);
  }
}
