import { type DiscoveredMapping, isAmongSources } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import type { BuiltSource, Claims } from '../mapping/tsconfig/claims';
import { once } from '../support/collections';
import type { ListingCache } from '../support/listing-cache';
import type { Pacer } from '../support/pacer';
import { below, childOf, fold, isWithin } from '../support/paths';

/** The listings may be the scan's, and so older than the build info. What they lack needs a second look. */
export interface Reading {
  readonly listings: ListingCache;
  readonly pacer: Pacer;
}

/** An output that build info claims. */
export interface Claimed {
  readonly path: string;
  readonly suffix: string;
  readonly source: BuiltSource;
}

/** One build's claims on one destination, set against the disk. */
export interface Comparison {
  readonly mapping: DiscoveredMapping;
  /** The folder that the destination mirrors. */
  readonly root: string;
  readonly absent: readonly Claimed[];
  /** Lists the claimed outputs that are there. A healthy tree never needs them. */
  readonly present: () => readonly Claimed[];
  readonly hasPresent: boolean;
}

/** For each source suffix, the outputs that today's config asks for. With `claims`, only those that the last build wrote. */
export function askedSuffixes(mapping: DiscoveredMapping, claims?: Claims): Map<string, string[]> {
  const suffixes = new Map<string, string[]>();
  for (const { source, outputs } of mapping.emits) {
    const asked = outputs.filter(({ always, destRoot }) => always && destRoot === undefined);
    suffixes.set(
      source,
      asked.map(({ suffix }) => suffix).filter((suffix) => claims?.wrote(mapping, source, suffix) ?? true),
    );
  }
  // `resolveJsonModule` copies JSON to where the scripts go.
  if (!isAmongSources(mapping) && suffixes.get('.ts')?.includes('.js')) suffixes.set('.json', ['.json']);
  return suffixes;
}

/** A test for a folder's names. Build info is in lower case on a disk that ignores case, so any case counts. */
function presenceIn(folder: string, listings: ListingCache): (name: string) => boolean {
  try {
    const { files, links } = listings.take(folder);
    const exact = new Set(links.length === 0 ? files : [...files, ...links]);
    const folded = once(() => new Set([...exact].map(fold)));
    return (name) => exact.has(name) || folded().has(fold(name));
  } catch {
    // The scan reports a folder that cannot be read.
    return () => true;
  }
}

async function compareUnder(root: string, mapping: DiscoveredMapping, claims: Claims, { listings, pacer }: Reading) {
  const suffixes = askedSuffixes(mapping, claims);
  const mirrors = [...claims.sources]
    .filter(([folder]) => isWithin(fold(root), fold(folder)))
    .map(([folder, sources]) => ({
      folder: folder.length === root.length ? mapping.destRoot : childOf(mapping.destRoot, below(root, folder)),
      sources,
    }));
  const select = ({ folder, sources }: (typeof mirrors)[number], isSelected: (name: string) => boolean) => {
    const selected: Claimed[] = [];
    for (const source of sources) {
      const ending = source.name.slice(source.name.lastIndexOf('.'));
      const stem = withoutSuffix(source.name, ending);
      for (const suffix of suffixes.get(ending) ?? [])
        if (isSelected(stem + suffix)) selected.push({ path: childOf(folder, stem + suffix), suffix, source });
    }
    return selected;
  };
  let claimed = 0;
  const absent = (
    await pacer.map(mirrors, (mirror) => {
      const isPresent = presenceIn(mirror.folder, listings);
      return select(mirror, (name) => {
        claimed += 1;
        return !isPresent(name);
      });
    })
  ).flat();
  const present = once(() => mirrors.flatMap((mirror) => select(mirror, presenceIn(mirror.folder, listings))));
  return { mapping, root, absent, present, hasPresent: claimed > absent.length };
}

/** Compares under the likeliest root that has any output. Undefined when the build info claims nothing there. */
export async function compare(
  mapping: DiscoveredMapping,
  claims: Claims,
  reading: Reading,
): Promise<Comparison | undefined> {
  let likeliest: Comparison | undefined;
  for (const root of claims.rootsOf(mapping)) {
    const comparison: Comparison = await compareUnder(root, mapping, claims, reading);
    if (comparison.hasPresent) return comparison;
    likeliest ??= comparison;
  }
  // With no options on record, `tsc -b --noEmit` looks the same as a build whose outputs were all lost.
  return claims.options ? likeliest : undefined;
}
