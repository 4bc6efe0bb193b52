import { type Bundle, bundlesAt } from '../../mapping/bundles';
import { cleans, type Project } from '../../mapping/mapping';
import { isKeptCopy, isUsualOutputName } from '../../mapping/names';
import type { Writers } from '../../mapping/writers/writers';
import { HOLDING_MARKER } from '../../scan/candidates';
import { unique } from '../../support/collections';
import { isFile, type Listing, listIfReadable } from '../../support/disk';
import type { ListingCache } from '../../support/listing-cache';
import type { Pacer } from '../../support/pacer';
import { ancestors, childOf, isWithin, nameOf, nearest } from '../../support/paths';
import { isSearched, walk } from '../../support/walk';
import { type ChunkFolder, withChunks } from './chunk';
import { hashedName } from './hashed-name';

interface Search {
  readonly project: Project;
  /** The names that have no source in the folders of known mappings, which discovery does not enter. */
  readonly unmatched: ReadonlyMap<string, readonly string[]>;
  readonly writers: Writers;
  readonly listings: ListingCache;
  readonly pacer: Pacer;
}

/** Matches a listing, joined by slashes, in which some name may hold a hash. */
const MAY_HOLD_HASH =
  /[-._~](?=[\w-]*[A-Z\d])[\w-]{5,}\.(?![cm]?tsx?(?:\/|$))|[\da-f]{5}[-.]|\/[\w-]*[A-Z\d][\w-]{4,}\.[cm]?js/;
const MANIFESTS = ['manifest.json', '.vite/manifest.json'];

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

/** The hashed files in the folders that the project's bundlers may write to. */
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

  // Reading every package's configs is worth it only for a plain hash. The nearest package has the first say.
  const allHomes = new Set([cwd, ...(searched?.homes ?? [])]);
  const hasHash = [...found.values()].some((names) => names.some((name) => hashedName(name)));
  const near = new Set([cwd, ...[...found.keys()].map((folder) => nearest(folder, allHomes))]);
  const homes = [...allHomes].filter((home) => hasHash || near.has(home)).reverse();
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
  return folders.flat().filter(({ chunks }) => chunks.length > 0);
}
