import path from 'node:path';
import type { MissingOutput } from '../../engine/audit/faults';
import { groupBy } from '../../engine/support/collections';
import { commonFolder, relativePath } from '../../engine/support/paths';
import type { Entry, Located } from '../model/snapshot';

interface BaseRow {
  /** The same from one scan to the next, so that VS Code keeps the row's selection and folding. */
  readonly id: string;
  readonly label: string;
  readonly root: string;
  /** All the files at or below the row. */
  readonly entries: readonly Entry[];
  /** What became of the source, or why the file is listed. */
  readonly note?: string;
  /** The folder that it is in, from that of the row above. */
  readonly place?: string;
}

/** A row of the view. Children are made when they are asked for. */
export type Row = BaseRow &
  (
    | { readonly kind: 'workspace' | 'review'; readonly children: () => Row[] }
    | { readonly kind: 'package' | 'folder' | 'source'; readonly path: string; readonly children: () => Row[] }
    | { readonly kind: 'missing'; readonly outputs: readonly MissingOutput[]; readonly children: () => Row[] }
    | { readonly kind: 'missingFile'; readonly outputs: readonly [MissingOutput] }
    | { readonly kind: 'file'; readonly entry: Entry }
    | { readonly kind: 'problem'; readonly located: Located; readonly isError: boolean }
  );

export const idOf = (...parts: (string | number)[]): string => JSON.stringify(parts);

/** The name comes first, since a narrow view cuts off the rest. */
export function namesOf(above: string, file: string): Pick<Row, 'label' | 'place'> {
  const folder = path.dirname(file);
  return {
    label: path.basename(file),
    place: folder === above || file === above ? undefined : relativePath(above, folder),
  };
}

/** The deepest folder that holds all of these files. */
export const folderHolding = (files: readonly string[]): string =>
  files.map((file) => path.dirname(file)).reduce(commonFolder);

/** Where a row's files are: one folder for each destination. */
export const outputFoldersOf = ({ entries }: Row): { folder: string; destination: string }[] =>
  [...groupBy(entries, ({ destination }) => destination)].map(([destination, inside]) => ({
    folder: folderHolding(inside.map((entry) => entry.path)),
    destination,
  }));

/** What a row stands for on disk: its files, or the folders that hold them. */
export function placesOf(row: Row): string[] {
  if ('outputs' in row) return row.outputs.map((output) => output.path);
  if (row.kind === 'file' || row.kind === 'source') return row.entries.map((entry) => entry.path);
  return outputFoldersOf(row).map(({ folder }) => folder);
}
