import path from 'node:path';
import { groupBy } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import { childOf } from '../../support/paths';
import { isSearched } from '../../support/walk';
import { byDestination } from '../lookup';
import type { DiscoveredMapping } from '../mapping';
import { isKeptCopy, isUsualOutputName } from '../names';
import { mappingsLeft, remainsInGit, type Search } from './remains';

/** The mappings of those of the folders that a deleted or moved package has left behind. */
export async function deletedPackages(emptied: readonly string[], search: Search): Promise<DiscoveredMapping[]> {
  const { project, records, outputNames } = search;
  if (emptied.length === 0) return [];

  const inGit = await remainsInGit(emptied, project.cwd, records);
  const homesIn = groupBy(project.searched?.homes ?? [], (home) => path.dirname(home));
  const mappings: DiscoveredMapping[] = [];
  for (const home of emptied) {
    const remains = inGit.get(home);
    const siblings = homesIn.get(path.dirname(home)) ?? [];
    const isNamed = (name: string) =>
      remains
        ? outputNames.has(name) || isUsualOutputName(name) || remains.outputNames.includes(name)
        : siblings.some((each) => byDestination(project.mappings).inside(childOf(each, name)).length > 0);
    for (const name of listIfReadable(home).folders) {
      if (!isSearched(name) || !isNamed(name) || isKeptCopy(name)) continue;
      mappings.push(...(await mappingsLeft({ home, root: childOf(home, name) }, remains, search)));
    }
  }
  return mappings;
}
