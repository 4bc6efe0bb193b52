import { groupBy } from '../../engine/support/collections';
import { byText, relativePath } from '../../engine/support/paths';
import type { Entry } from '../model/snapshot';
import { folderHolding, idOf, namesOf, type Row } from './row';

/** Something that gets a row, and the path by which it is sorted into folders. */
export interface Item {
  readonly path: string;
  readonly entries: readonly Entry[];
  readonly isFolder?: boolean;
  /** Its row, labelled from the folder of the row above. */
  readonly rowIn: (folder: string) => Row;
}

/** How the items in a folder become rows. */
type Layout = (items: readonly Item[], folder: string) => Row[];

export const folderOf = (items: readonly Item[]): string => folderHolding(items.map(({ path }) => path));

/** One item that stands for several, as the row of their folder. */
export function folderItem(root: string, items: readonly Item[], layout: Layout, folder = folderOf(items)): Item {
  const entries = items.flatMap((item) => item.entries);
  const id = idOf('folder', root, folder, entries[0]?.isOrphan ? 'orphans' : 'unsure');
  const children = () => layout(items, folder);
  return {
    path: folder,
    entries,
    isFolder: true,
    rowIn: (above) => ({
      kind: 'folder',
      id,
      ...namesOf(above, folder),
      root,
      path: folder,
      entries,
      children,
    }),
  };
}

/** The items, with those that share a subfolder of `folder` made into one. */
export function bySubfolder(root: string, items: readonly Item[], folder: string, layout: Layout): Item[] {
  const parts = [...groupBy(items, ({ path }) => /^[^/]*\//.exec(relativePath(folder, path))?.[0] ?? path).values()];
  return sorted(parts.flatMap((part) => (part.length > 1 ? folderItem(root, part, layout) : part)));
}

/** A row for each package, and then the rows of the files that are in none. */
export function byPackage(
  root: string,
  entries: readonly Entry[],
  rowsIn: (entries: readonly Entry[], folder: string) => Row[],
): Row[] {
  const groups = groupBy(entries, ({ packageFolder }) => packageFolder ?? root);
  const own = groups.get(root);
  groups.delete(root);
  const packages = [...groups]
    .sort(([first], [second]) => byText(first, second))
    .map(([folder, inside]): Row => ({
      kind: 'package',
      id: idOf('package', root, folder, inside[0]?.isOrphan ? 'orphans' : 'unsure'),
      ...namesOf(root, folder),
      root,
      path: folder,
      entries: inside,
      children: () => rowsIn(inside, folder),
    }));
  return [...packages, ...(own ? rowsIn(own, root) : [])];
}

/** Folders come first, as in the Explorer. */
export const sorted = (items: readonly Item[]): Item[] =>
  [...items].sort(
    (first, second) => Number(!first.isFolder) - Number(!second.isFolder) || byText(first.path, second.path),
  );
