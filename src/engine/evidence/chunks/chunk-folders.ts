import { type Bundle, bundlesAt } from '../../mapping/bundles';
import { cleans, type Project } from '../../mapping/mapping';
import { isKeptCopy, isUsualOutputName } from '../../mapping/names';
import type { Writers } from '../../mapping/writers/writers';
import { HOLDING_MARKER } from '../../scan/candidates';
import { remember, unique } from '../../support/collections';
import { isFile, type Listing, listIfReadable } from '../../support/disk';
import type { ListingCache } from '../../support/listing-cache';
import type { Pacer } from '../../support/pacer';
import { ancestors, childOf, isWithin, nameOf, nearest } from '../../support/paths';
import { isSearched, walk } from '../../support/walk';
import { type HashedName, hashedName, type HashOptions, MIN_HASH_LENGTH, wordLikeName } from './hashed-name';

/** A folder with hashed files that a bundler may have written. */
export interface ChunkFolder {
  readonly path: string;
  readonly bundle: Bundle;
  /** The output folder that it is, or lies in. */
  readonly root: string;
  /** Whether the bundler's options send hashed files to this very folder. Of another, only its files can show that. */
  readonly isNamed: boolean;
  readonly chunks: readonly Chunk[];
}

/** A hashed script, style sheet or asset, with its map and its compressed twins. */
export interface Chunk extends HashedName {
  readonly folder: ChunkFolder;
  /** The plain file first, if the build kept it. */
  readonly files: string[];
}

interface Search {
  readonly project: Project;
  /** The names that have no source in the folders of known mappings, which discovery does not enter. */
  readonly unmatched: ReadonlyMap<string, readonly string[]>;
  readonly writers: Writers;
  readonly listings: ListingCache;
  readonly pacer: Pacer;
}

/** Matches a listing, joined by slashes, in which some name may hold a hash. */
const MAY_HOLD_HASH = /[-._~][\w-]{5,}\.(?![cm]?tsx?(?:\/|$))|[\da-f]{5}[-.]|\/[\w-]*[A-Z\d][\w-]{4,}\.[cm]?js/;
const MANIFESTS = ['manifest.json', '.vite/manifest.json'];

function hashOptionsOf({ text }: Bundle): HashOptions {
  const lengths = [...text.matchAll(/hash(?::|DigestLength\W+)(\d+)/g)].map(([, length]) => Number(length));
  return {
    lengths: unique([...lengths.filter((length) => length >= MIN_HASH_LENGTH), 8]),
    mayBeWholeName: /[/="'`]\[(content)?hash\b/.test(text),
  };
}

/** The output folder of the bundle that may hold `folder`, where no option names one. A kept copy is in none. */
function likelyRoot(folder: string, { home, mentioned }: Bundle): string | undefined {
  const above = ancestors(folder).filter((each) => !isWithin(each, home));
  if (above.some((each) => isKeptCopy(nameOf(each)))) return undefined;
  const isLikely = (each: string) =>
    isUsualOutputName(nameOf(each)) || MANIFESTS.some((name) => isFile(childOf(each, name)));
  return (isWithin(home, folder) ? above.find(isLikely) : undefined) ?? above.find((each) => mentioned().has(each));
}

function placeOf(folder: string, bundles: readonly Bundle[]): Omit<ChunkFolder, 'path' | 'chunks'> | undefined {
  const rootIn = ({ outputs }: Bundle) => outputs.find((root) => isWithin(root, folder));
  const named = bundles.find(({ chunkFolders }) => chunkFolders.has(folder));
  if (named) return { bundle: named, root: rootIn(named) ?? folder, isNamed: true };
  for (const rootOf of [rootIn, (bundle: Bundle) => likelyRoot(folder, bundle)]) {
    for (const bundle of bundles) {
      const root = rootOf(bundle);
      if (root !== undefined) return { bundle, root, isNamed: false };
    }
  }
  return undefined;
}

function withChunks(place: Omit<ChunkFolder, 'chunks'>, names: readonly string[]): ChunkFolder {
  const chunks: Chunk[] = [];
  const folder = { ...place, chunks };
  const options = hashOptionsOf(place.bundle);
  const known = new Map<string, Chunk>();
  const read = names
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => ({ name, hashed: hashedName(name, options) }));
  const kindOf = ({ start, hash, ending }: HashedName) => `${start}/${hash.length}/${ending}`;
  const kinds = new Set(read.flatMap(({ hashed }) => (hashed ? kindOf(hashed) : [])));
  for (const { name, hashed } of read) {
    // As a root, an old `page-BigTrees.js` beside `page-Bq7xK2mZ.js` would keep its whole build.
    const parts = hashed ?? wordLikeName(name, options);
    if (!parts || !kinds.has(kindOf(parts))) continue;
    const key = parts.start + parts.hash + parts.ending;
    const chunk = remember(known, key, () => ({ ...parts, folder, files: [] }));
    if (chunk.files.push(childOf(place.path, name)) === 1) chunks.push(chunk);
  }
  return folder;
}

/** The hashed files in the folders that the project's bundlers may write to, and what is known of those bundlers. */
export async function findChunkFolders({ project, unmatched, writers, listings, pacer }: Search) {
  const { cwd, searched, mappings } = project;
  const found = new Map<string, readonly string[]>();
  const closed = new Set([
    ...(searched?.declaredFolders ?? []),
    ...mappings.filter((mapping) => mapping.kind === 'declared' && cleans(mapping)).map(({ destRoot }) => destRoot),
  ]);
  function note(folder: string, { files, folders }: Omit<Listing, 'links'>): void {
    const isForeign = files.includes(HOLDING_MARKER) || [...files, ...folders].includes('.git');
    if (isForeign && !isWithin(folder, cwd) && !searched?.homes.includes(folder)) closed.add(folder);
    else if (MAY_HOLD_HASH.test(`/${files.join('/')}`)) found.set(folder, files);
  }
  const read = (folder: string) => listings.peek(folder) ?? listIfReadable(folder);
  await pacer.map(searched?.folders ?? [], (folder) => note(folder, read(folder)));
  for (const [folder, files] of unmatched) if (!found.has(folder)) note(folder, { files: [...files], folders: [] });

  // The nearest package has the first say.
  const homes = unique([cwd, ...(found.size > 0 ? (searched?.homes ?? []) : [])]).reverse();
  const bundles = (await pacer.map(homes, (home) => bundlesAt(home, writers, cwd))).flat();
  const entered = new Set([...(searched?.folders ?? []), ...mappings.map(({ destRoot }) => destRoot)]);
  for (const root of unique(bundles.flatMap(({ outputs }) => outputs)).filter((each) => !entered.has(each))) {
    const enters = (_folder: string, name: string) => isSearched(name);
    for await (const { folder, listing } of walk(root, { pacer, enters, followsLinks: false })) note(folder, listing);
  }

  const folders = await pacer.map(found, ([path, names]) => {
    const place = nearest(path, closed) === undefined ? placeOf(path, bundles) : undefined;
    return place ? withChunks({ ...place, path }, names) : [];
  });
  return { bundles, folders: folders.flat().filter(({ chunks }) => chunks.length > 0) };
}
