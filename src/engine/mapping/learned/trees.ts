import path from 'node:path';
import { remember } from '../../support/collections';
import type { Listing } from '../../support/disk';
import type { ListingCache } from '../../support/listing-cache';
import type { Pacer } from '../../support/pacer';
import { isSearched, walk } from '../../support/walk';
import type { Records } from '../records';

/** The names of the files in each folder. */
export type Tree = ReadonlyMap<string, readonly string[]>;

export interface TreeContext {
  readonly listings: ListingCache;
  readonly pacer: Pacer;
}

export interface LearnContext extends TreeContext {
  readonly records: Records;
}

/** What the scan of the known destinations has left open. */
export interface Unexplained {
  /** The files that their mappings do not explain. */
  readonly unmatched: Tree;
  /** A sample of those that they explain, but would not write with today's options. */
  readonly leftovers: readonly string[];
}

/** A folder's listing; empty if it cannot be read. */
export function listed(folder: string, { listings }: TreeContext): Listing {
  try {
    return listings.take(folder);
  } catch {
    return { files: [], folders: [], links: [] };
  }
}

/** The files below a folder, without those in the `skipped` folders. Most were listed by discovery already. */
export async function treeOf(root: string, skipped: (folder: string) => boolean, context: TreeContext): Promise<Tree> {
  const read = (folder: string) => listed(folder, context);
  const enters = (folder: string, name: string) => isSearched(name) && !skipped(folder);
  const tree = new Map<string, readonly string[]>();
  for await (const { folder, listing } of walk(root, { pacer: context.pacer, enters, followsLinks: false, read })) {
    if (listing.files.length > 0) tree.set(folder, listing.files);
  }
  return tree;
}

export function treeFrom(files: Iterable<string>): Tree {
  const tree = new Map<string, string[]>();
  for (const file of files) remember(tree, path.dirname(file), () => []).push(path.basename(file));
  return tree;
}
