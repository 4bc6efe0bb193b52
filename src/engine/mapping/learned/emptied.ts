import path from 'node:path';
import { groupBy } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import { childOf, folderOf } from '../../support/paths';
import { isSearched } from '../../support/walk';
import { bySourceRoot } from '../lookup';
import type { Search } from './remains';

/** Those of the folders that hold outputs and little else, as a deleted or moved package's does. */
export function emptiedAmong(
  shells: readonly string[],
  { project, records, outputNames }: Pick<Search, 'project' | 'records' | 'outputNames'>,
): string[] {
  const isIgnored = (file: string) => records.ignores.ignoredPart(file) !== undefined;
  const isLeftover = (folder: string, name: string) =>
    name.startsWith('.') || name.endsWith('.tsbuildinfo') || isIgnored(childOf(folder, name));
  const homesIn = groupBy(project.searched?.homes ?? [], folderOf);
  return shells.filter((folder) => {
    const { files, folders: all } = listIfReadable(folder);
    const folders = all.filter((name) => !homesIn.get(folder)?.includes(childOf(folder, name)));
    const hasOutput = folders.some((name) => outputNames.has(name) && isIgnored(path.join(folder, name, 'any-name')));
    const isMapped = bySourceRoot(project.mappings)
      .inside(folder)
      .some(({ root }) => root === folder || folderOf(root) === folder);
    const others = files.filter((name) => !isLeftover(folder, name));
    // A README may stay to say where the package went.
    const isEmptied = others.length <= 3 && others.every((name) => /\.(md|txt|db|sqlite3?|log)$|^[A-Z]+$/.test(name));
    const mayHoldOutputs = () =>
      folders.some(
        (name) => isSearched(name) && (outputNames.has(name) || isIgnored(path.join(folder, name, 'any-name'))),
      );
    return !isMapped && isEmptied && (hasOutput || (homesIn.has(folderOf(folder)) && mayHoldOutputs()));
  });
}
