import path from 'node:path';
import type { MissingOutput } from '../../engine/audit/faults';
import { groupBy } from '../../engine/support/collections';
import { idOf, namesOf, type Row } from './row';

/** More outputs than this are grouped by folder. */
export const MOST_FILES = 20;

/** The group of the outputs that the compiler believes it has written. */
export function missingRow(root: string, missing: readonly MissingOutput[]): Row {
  const group = (key: string, outputs: readonly MissingOutput[], children: () => Row[]) => {
    const note = outputs.every(({ isMarked }) => isMarked) ? 'build again' : undefined;
    return { kind: 'missing' as const, id: idOf('missing', root, key), root, entries: [], outputs, note, children };
  };
  const fileRows = (outputs: readonly MissingOutput[], above: string) =>
    outputs.map((output): Row => {
      const { path: file } = output;
      return {
        kind: 'missingFile',
        id: idOf('missingFile', file),
        ...namesOf(above, file),
        root,
        entries: [],
        outputs: [output],
      };
    });
  const folderRows = () =>
    [...groupBy(missing, (output) => path.dirname(output.path))].map(([folder, outputs]) => ({
      ...group(folder, outputs, () => fileRows(outputs, folder)),
      ...namesOf(root, folder),
    }));
  const children = () => (missing.length > MOST_FILES ? folderRows() : fileRows(missing, root));
  return { ...group('', missing, children), label: 'Missing outputs' };
}
