import path from 'node:path';
import { listIfReadable } from '../../support/disk';
import { childOf, isWithin, ancestors, nearest } from '../../support/paths';
import { isSearched } from '../../support/walk';
import { byDestination } from '../lookup';
import type { DiscoveredMapping, Mapping } from '../mapping';
import { mappingsLeft, remainsInGit, type Search } from './remains';

/** Where `packages/a` builds to `dist/packages/a`, the mappings of a deleted `packages/b` that left `dist/packages/b`. */
export async function deletedInSharedFolders(
  builds: readonly Pick<Mapping, 'sourceRoots' | 'destRoot'>[],
  search: Search,
): Promise<DiscoveredMapping[]> {
  const { project, records } = search;
  const homes = new Set(project.searched?.homes);
  const parents = new Map<string, string>();
  for (const { sourceRoots, destRoot } of builds) {
    const home = nearest(sourceRoots.at(-1) ?? destRoot, homes);
    if (home === undefined || isWithin(home, destRoot)) continue;
    const own = ancestors(destRoot).find((folder) => path.basename(folder) === path.basename(home));
    if (own !== undefined && isWithin(project.cwd, path.dirname(own)))
      parents.set(path.dirname(own), path.dirname(home));
  }
  const isInUse = ({ home, root }: { home: string; root: string }) =>
    homes.has(home) || byDestination(project.mappings).inside(root).length > 0;
  const left = [...parents]
    .filter(([outputs]) => records.ignores.ignoredPart(childOf(outputs, 'any-name')) !== undefined)
    .flatMap(([outputs, packages]) =>
      listIfReadable(outputs)
        .folders.filter(isSearched)
        .map((name) => ({ home: childOf(packages, name), root: childOf(outputs, name) })),
    )
    .filter((each) => !isInUse(each));
  if (left.length === 0) return [];

  const inGit = await remainsInGit(
    left.map(({ home }) => home),
    project.cwd,
    records,
  );
  const mappings: DiscoveredMapping[] = [];
  for (const each of left) mappings.push(...(await mappingsLeft(each, inGit.get(each.home), search)));
  return mappings;
}
