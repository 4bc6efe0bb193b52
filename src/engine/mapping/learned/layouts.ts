import { groupBy } from '../../support/collections';
import { folderOf, isWithin, nameOf } from '../../support/paths';

/** An output that is named after a source. */
export interface Namesakes {
  readonly output: string;
  readonly source: string;
}

/** Two folders below which some outputs have the paths of their sources. */
export interface Layout<P extends Namesakes> {
  readonly destRoot: string;
  readonly sourceRoot: string;
  readonly pairs: readonly P[];
}

/** The outermost two folders below which these have the same path. The destination stays within `top`. */
export function rootsOf(dest: string, from: string, top: string): [destRoot: string, sourceRoot: string] {
  const climbs = dest !== top && nameOf(dest) === nameOf(from) && !isWithin(folderOf(from), dest);
  return climbs ? rootsOf(folderOf(dest), folderOf(from), top) : [dest, from];
}

/**
 * The layouts that the pairs show, outermost first. After `proto/v1` became `proto/v2`, the stale `gen/v1` repeats its
 * names too. So a layout inside another counts only for the sources that have no output in the outer one.
 */
export function layoutsOf<P extends Namesakes>(
  pairs: readonly P[],
  rootsFor: (pair: P) => readonly [destRoot: string, sourceRoot: string],
  isShown: (layout: Layout<P>) => boolean,
): Layout<P>[] {
  const all = [...groupBy(pairs, (pair) => rootsFor(pair).join('\0'))]
    .map(([key, group]) => {
      const [destRoot = '', sourceRoot = ''] = key.split('\0');
      return { destRoot, sourceRoot, pairs: group };
    })
    .sort(
      (first, second) => first.destRoot.length - second.destRoot.length || second.pairs.length - first.pairs.length,
    );
  const destinations = new Map<string, string[]>();
  const shown: Layout<P>[] = [];
  for (const { destRoot, sourceRoot, pairs: group } of all) {
    const free = group.filter(({ source }) => !destinations.get(source)?.some((outer) => isWithin(outer, destRoot)));
    const layout = { destRoot, sourceRoot, pairs: free };
    if (free.length === 0 || !isShown(layout)) continue;
    shown.push(layout);
    for (const { source } of free) destinations.set(source, [...(destinations.get(source) ?? []), destRoot]);
  }
  return shown;
}
