import path from 'node:path';
import { groupBy } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import { childOf, isWithin } from '../../support/paths';
import { isSearched } from '../../support/walk';
import type { DiscoveredMapping } from '../mapping';
import { hasWord } from '../writers/writers';
import { isKeptCopy } from './naming';
import { mappingsLeft, remainsInGit, type Search } from './remains';

/** The mappings of those of the folders that a deleted or moved package has left behind. */
export async function deletedPackages(shells: readonly string[], search: Search): Promise<DiscoveredMapping[]> {
  const { project, records, outputNames } = search;
  const isIgnored = (file: string) => records.ignores.ignoredPart(file) !== undefined;
  const isLeftover = (folder: string, name: string) =>
    name.startsWith('.') || name.endsWith('.tsbuildinfo') || isIgnored(childOf(folder, name));
  const homesIn = groupBy(project.searched?.homes ?? [], (home) => path.dirname(home));
  const emptied = shells.filter((folder) => {
    const { files, folders: all } = listIfReadable(folder);
    const folders = all.filter((name) => !homesIn.get(folder)?.includes(childOf(folder, name)));
    const hasOutput = folders.some((name) => outputNames.has(name) && isIgnored(path.join(folder, name, 'any-name')));
    const isMapped = project.mappings.some(({ sourceRoots }) =>
      sourceRoots.some((root) => root === folder || path.dirname(root) === folder),
    );
    const others = files.filter((name) => !isLeftover(folder, name));
    // A README may stay to say where the package went.
    const isEmptied = others.length <= 3 && others.every((name) => /\.(md|txt|db|sqlite3?|log)$|^[A-Z]+$/.test(name));
    const mayHoldOutputs = () =>
      folders.some(
        (name) => isSearched(name) && (outputNames.has(name) || isIgnored(path.join(folder, name, 'any-name'))),
      );
    return !isMapped && isEmptied && (hasOutput || (homesIn.has(path.dirname(folder)) && mayHoldOutputs()));
  });
  if (emptied.length === 0) return [];

  const inGit = await remainsInGit(emptied, project.cwd, records);
  const mappings: DiscoveredMapping[] = [];
  for (const home of emptied) {
    const remains = inGit.get(home);
    const siblings = homesIn.get(path.dirname(home)) ?? [];
    const isNamed = (name: string) =>
      hasWord(remains?.configs ?? '', name) ||
      (remains
        ? outputNames.has(name)
        : project.mappings.some(({ destRoot }) => siblings.some((each) => isWithin(childOf(each, name), destRoot))));
    for (const name of listIfReadable(home).folders) {
      if (!isSearched(name) || !isNamed(name) || isKeptCopy(name)) continue;
      mappings.push(...(await mappingsLeft({ home, root: childOf(home, name) }, remains, search)));
    }
  }
  return mappings;
}
