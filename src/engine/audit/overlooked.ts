import { listed } from '../mapping/learned/trees';
import type { DiscoveredMapping } from '../mapping/mapping';
import type { Claims } from '../mapping/tsconfig/claims';
import { modifiedMs } from '../support/disk';
import { childOf, fold, outermost } from '../support/paths';
import { isSearched } from '../support/walk';
import type { Reading } from './compare';

/** Sources that `tsc -b` may never notice, and the build that should compile them. */
export interface Overlooked {
  readonly mapping: DiscoveredMapping;
  readonly buildInfo: string;
  readonly sources: readonly string[];
}

/** `include` passes over `a.js` where TypeScript of that name stands beside it. */
const isShadowed = (name: string, names: ReadonlySet<string>) =>
  /\.[cm]?jsx?$/.test(name) &&
  ['.$1ts', '.tsx', '.d.$1ts'].some((ending) => names.has(name.replace(/\.([cm]?)jsx?$/, ending)));

/** `tsc -b` notices a new source only by its time, and `git mv core/src/a.ts app/src` keeps the old one. */
export function overlookedBy(
  mapping: DiscoveredMapping,
  buildInfo: string,
  claims: Claims,
  reading: Reading,
): Overlooked[] {
  const { inputs } = mapping;
  const unlisted: string[] = [];
  const folders = outermost(inputs.folders);
  const built = new Map([...claims.sources].map(([folder, sources]) => [fold(folder), sources]));
  for (const folder of folders) {
    const { files, folders: inner } = listed(folder, reading);
    const known = built.get(fold(folder));
    for (const child of inner.filter(isSearched).map((name) => childOf(folder, name)))
      if (built.has(fold(child)) || inputs.enters(child)) folders.push(child);
    // With as many files as before, a new one means that another has gone, and `tsc -b` does notice that.
    if (files.length === known?.length) continue;
    const knownNames = new Set(known?.map(({ name }) => fold(name)));
    const names = new Set(files);
    const others = files.filter((name) => !knownNames.has(fold(name)) && !isShadowed(name, names));
    unlisted.push(...others.map((name) => childOf(folder, name)).filter(inputs.matches));
  }
  const builtMs = unlisted.length === 0 ? 0 : (modifiedMs(buildInfo) ?? 0);
  const sources = unlisted.filter((source) => (modifiedMs(source) ?? Infinity) <= builtMs);
  return sources.length === 0 ? [] : [{ mapping, buildInfo, sources }];
}
