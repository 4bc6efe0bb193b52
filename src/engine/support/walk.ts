import { followLinks, type Listing, listIfReadable, realPath } from './disk';
import type { Pacer } from './pacer';
import { childOf, isWithin } from './paths';

const FIXTURE_FOLDERS = new Set(['fixtures', '__fixtures__', 'testdata']);

/** Whether a search for a project's own files enters a folder of this name. */
export const isSearched = (name: string): boolean =>
  !name.startsWith('.') && name !== 'node_modules' && !FIXTURE_FOLDERS.has(name);

/** Whether a relative path is that of a test, a story or a mock. */
export const isTest = (relative: string): boolean =>
  /(^|[./\\])(tests?|specs?|stories|__tests__|__mocks__)([./\\]|$)/.test(relative);

interface WalkOptions {
  readonly pacer: Pacer;
  readonly enters: (folder: string, name: string) => boolean;
  readonly followsLinks: boolean;
  readonly read?: (folder: string) => Listing;
}

/**
 * Yields each folder from `root` down, shallow ones first, with its files.
 * `enters` has the last word when a folder's turn has come, so it may depend on what was yielded before.
 */
export async function* walk(
  root: string,
  { pacer, enters, followsLinks, read = listIfReadable }: WalkOptions,
): AsyncGenerator<{ folder: string; listing: Listing }> {
  // `links` are the real folders from which a link was followed on the way here: the guard against circles.
  let level = [{ folder: root, name: '', links: [] as readonly string[] }];
  while (level.length > 0) {
    const next: typeof level = [];
    for (const { folder, name, links } of level) {
      if (folder !== root && !enters(folder, name)) continue;
      if (pacer.isDue()) await pacer.pause();
      const plain = read(folder);
      const listing = followsLinks ? followLinks(folder, plain) : plain;
      yield { folder, listing };
      listing.folders.forEach((child, index) => {
        const childFolder = childOf(folder, child);
        const isLink = index >= plain.folders.length;
        if (isLink && links.some((from) => isWithin(realPath(childFolder), from))) return;
        next.push({ folder: childFolder, name: child, links: isLink ? [...links, realPath(folder)] : links });
      });
    }
    level = next;
  }
}
