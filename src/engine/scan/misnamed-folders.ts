import { without } from '../support/collections';
import type { ListingCache } from '../support/listing-cache';

/** Those of an output folder's subfolders that its source folder has only in another letter case. */
export function misnamedFolders(
  names: readonly string[],
  sourceFolder: string | undefined,
  listings: ListingCache,
): readonly string[] {
  if (names.length === 0 || sourceFolder === undefined) return [];
  try {
    const { folders } = listings.take(sourceFolder);
    const unmatched = without(names, folders);
    const lowered = new Set(unmatched.length === 0 ? [] : folders.map((name) => name.toLowerCase()));
    return unmatched.filter((name) => lowered.has(name.toLowerCase()));
  } catch {
    // The judge meets the same unreadable folder, and reports it.
    return [];
  }
}
