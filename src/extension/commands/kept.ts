import { isWithin } from '../../engine/support/paths';
import type { Entry, Snapshot } from '../model/snapshot';
import { outputFoldersOf, type Row } from '../view/row';

/** A file or a folder to keep. */
export interface Kept {
  readonly root: string;
  readonly path: string;
  readonly kind: 'file' | 'folder' | 'destination';
}

export const keptFile = ({ root, path }: Entry): Kept => ({ root, path, kind: 'file' });

/**
 * Exactly what the rows show. A folder's row stands for its folder, unless that holds a listed file of another row:
 * keeping the unsure files in `dist/lib` must not hide the orphans beside them.
 */
export function keptBy(rows: readonly Row[], { entries }: Snapshot): Kept[] {
  const chosen = new Set(rows.flatMap((row) => row.entries.map(({ path }) => path)));
  const others = [...entries.keys()].filter((file) => !chosen.has(file));
  const folders = rows
    .filter(({ kind }) => kind === 'folder')
    .flatMap((row) =>
      outputFoldersOf(row).map(({ folder, destination }): Kept => ({
        root: row.root,
        path: folder,
        kind: folder === destination ? 'destination' : 'folder',
      })),
    )
    .filter(({ path }) => !others.some((file) => isWithin(path, file)));
  return [...folders, ...rows.flatMap((row) => row.entries.map(keptFile))].filter(
    ({ path }) => !folders.some((other) => other.path !== path && isWithin(other.path, path)),
  );
}
