import { list, type Listing } from './disk';

const MAX_NAMES = 200_000;

/**
 * Hands listings from discovery to the scan, which would otherwise list the sources a second time.
 * Each is packed into one string and handed over once, and their total is bounded.
 */
export class ListingCache {
  readonly #packed = new Map<string, string>();
  #names = 0;

  /** Lists a folder and keeps the listing for `take`. */
  read(folder: string): Listing {
    const listing = list(folder);
    const { files, folders, links } = listing;
    if (this.#names < MAX_NAMES) {
      this.#names += 1 + files.length + folders.length + links.length;
      this.#packed.set(folder, `${files.join('/')}\0${folders.join('/')}\0${links.join('/')}`);
    }
    return listing;
  }

  take(folder: string): Listing {
    const packed = this.#packed.get(folder);
    if (packed === undefined) return list(folder);
    this.#packed.delete(folder);
    const [files = [], folders = [], links = []] = packed.split('\0').map((names) => (names ? names.split('/') : []));
    return { files, folders, links };
  }
}
