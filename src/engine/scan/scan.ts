import path from 'node:path';
import { cleans, isAmongSources, isCurrent, type Mapping } from '../mapping/mapping';
import { groupBy, without } from '../support/collections';
import { followLinks, type Listing } from '../support/disk';
import type { ListingCache } from '../support/listing-cache';
import type { Pacer } from '../support/pacer';
import { below, childOf, ancestors } from '../support/paths';
import { causeOf, type Problem } from '../support/problems';
import { entersFolder, HOLDING_MARKER, isBuildInfo } from './candidates';
import { leftoverProbe } from './leftovers';
import { misnamedFolders } from './misnamed-folders';
import { QuickMatch } from './quick-match';
import type { SeenSources } from './seen-sources';

/** What the scan leaves for the judge: the files that a look at their source folder did not explain. */
export interface Scan {
  /** Their names, by folder. */
  readonly unmatched: Map<string, readonly string[]>;
  /** The links in the destinations. */
  readonly links: Set<string>;
  /** The mappings in whose destination some file has a source. */
  readonly inUse: Set<Mapping>;
  /** How many files each destination holds. Among the sources, only those that have a source count. */
  readonly checked: Map<string, number>;
  /** A sample of the files that have a source, but that today's options would not write. */
  readonly leftovers: string[];
  readonly buildInfos: string[];
  readonly errors: Problem[];
}

export interface ScanContext {
  readonly listings: ListingCache;
  readonly pacer: Pacer;
  /** Sources to count as gone. */
  readonly gone: ReadonlyMap<string, unknown>;
  readonly seen?: SeenSources;
}

/** A folder of a destination, and the mappings that write to it, innermost first. */
interface Place {
  readonly folder: string;
  readonly covering: readonly Mapping[];
  /** Whether the source folder has another letter case. A disk that ignores case would hide that from a quick match. */
  readonly isMisnamed?: boolean;
}

const mirrorOf = (folder: string, { destRoot }: Mapping, sourceRoot: string) =>
  folder === destRoot ? sourceRoot : childOf(sourceRoot, below(destRoot, folder));

/** The folder in which a place's sources most likely are, unless that is the place itself. */
function sourceFolderOf({ folder, covering: [mapping] }: Place): string | undefined {
  const root = mapping?.sourceRoots[0];
  return mapping && root !== undefined && root !== mapping.destRoot ? mirrorOf(folder, mapping, root) : undefined;
}

function sourceNamesIn(folder: string, mapping: Mapping, listing: Listing, gone: ScanContext['gone']): string[] {
  const { files } = followLinks(folder, listing);
  const isSource = mapping.kind === 'declared' ? mapping.isSource : undefined;
  if (!isSource && gone.size === 0) return files;
  return files.filter((name) => !gone.has(childOf(folder, name)) && (isSource?.(childOf(folder, name)) ?? true));
}

/** The names in one destination folder that no mapping explains at a glance. */
export function unexplained(
  folder: string,
  listing: Listing,
  covering: readonly Mapping[],
  match: QuickMatch,
  { listings, gone, seen }: ScanContext,
) {
  let names: readonly string[] = listing.links.length === 0 ? listing.files : [...listing.files, ...listing.links];
  for (const mapping of covering) {
    if (!isCurrent(mapping)) continue;
    for (const root of mapping.sourceRoots) {
      if (names.length === 0) return names;
      const sourceFolder = mirrorOf(folder, mapping, root);
      try {
        const sources = sourceFolder === folder ? listing : listings.take(sourceFolder);
        seen?.addAll(sourceFolder, sources.files);
        names = match.withoutSources(names, sourceNamesIn(sourceFolder, mapping, sources, gone), mapping);
      } catch {
        // The judge meets the same unreadable folder, and reports it.
      }
    }
  }
  return names;
}

/** Among the sources, only a file that ends like an output needs a second look. */
const mayBeListed = (mapping: Mapping, name: string) =>
  !isAmongSources(mapping) ||
  mapping.rules.some(({ output }) => name.endsWith(output.slice(output.lastIndexOf(path.sep) + 1)));

/** Compares each destination folder with its source folders, one at a time, so memory does not grow with live files. */
export async function scan(
  mappings: readonly Mapping[],
  context: ScanContext,
  starts?: readonly string[],
): Promise<Scan> {
  const { listings, pacer } = context;
  const result: Scan = {
    unmatched: new Map(),
    links: new Set(),
    inUse: new Set(),
    checked: new Map(),
    leftovers: [],
    buildInfos: [],
    errors: [],
  };
  const match = new QuickMatch();
  const leftoversIn = leftoverProbe();
  const byRoot = groupBy(mappings, ({ destRoot }) => destRoot);
  const roots = new Set(mappings.filter(cleans).map(({ destRoot }) => destRoot));

  const stack = [...(starts ? new Set(starts) : roots)].map((folder): Place => ({
    folder,
    covering: ancestors(folder).flatMap((each) => byRoot.get(each) ?? []),
  }));

  function noteOpen(folder: string, names: readonly string[], cleaning: readonly Mapping[]): void {
    for (const name of names.filter(isBuildInfo)) result.buildInfos.push(childOf(folder, name));
    const unmatched = names.filter(
      (name) => !isBuildInfo(name) && cleaning.some((mapping) => mayBeListed(mapping, name)),
    );
    if (unmatched.length > 0) result.unmatched.set(folder, unmatched);
  }

  /** Checks the files of one folder, and puts the folders in it that are to be checked on the stack. */
  function visit(place: Place): void {
    const { folder, covering, isMisnamed } = place;
    const cleaning = covering.filter(cleans);
    let listing: Listing;
    try {
      listing = listings.take(folder);
    } catch (error) {
      const message = `cannot be read: ${causeOf(error)}. Its files were not checked. Check its permissions.`;
      if (!cleaning.every(isAmongSources)) result.errors.push({ path: folder, message });
      return;
    }

    const isDestination = roots.has(folder);
    // Build info has no source, and would send the search on through every other mapping.
    const states = isDestination ? listing.files.filter(isBuildInfo) : [];
    const rest =
      states.length > 0 ? { ...listing, files: listing.files.filter((name) => !isBuildInfo(name)) } : listing;
    const names = unexplained(folder, rest, isMisnamed ? [] : covering, match, context).concat(states);
    if (names.includes(HOLDING_MARKER)) return;
    // A submodule or a clone inside a destination is another repository's.
    if (!isDestination && (listing.files.includes('.git') || listing.folders.includes('.git'))) return;
    const total = listing.files.length + listing.links.length;
    const destination = cleaning[0]?.destRoot ?? folder;
    const outputs = cleaning.every(isAmongSources) ? total - names.length : total;
    if (outputs > 0) result.checked.set(destination, (result.checked.get(destination) ?? 0) + outputs);
    if (names.length < total) {
      for (const mapping of covering) result.inUse.add(mapping);
      result.leftovers.push(...leftoversIn(folder, without(listing.files, names), covering));
    }
    if (names.length > 0) noteOpen(folder, names, cleaning);
    for (const name of listing.links) result.links.add(childOf(folder, name));
    const misnamed = misnamedFolders(listing.folders, sourceFolderOf(place), listings);
    for (const name of listing.folders) {
      const child = childOf(folder, name);
      if (roots.has(child) || !cleaning.some((mapping) => entersFolder(mapping, name))) continue;
      stack.push({
        folder: child,
        covering: byRoot.get(child)?.concat(covering) ?? covering,
        isMisnamed: isMisnamed === true || misnamed.includes(name),
      });
    }
  }

  for (let place = stack.pop(); place; place = stack.pop()) {
    if (pacer.isDue()) await pacer.pause();
    visit(place);
  }
  return result;
}
