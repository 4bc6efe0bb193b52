import path from 'node:path';
import { isAmongSources, type Project } from '../mapping/mapping';
import { once, remember } from '../support/collections';
import { haveSameBytes, lstat, realPath } from '../support/disk';
import type { Pacer } from '../support/pacer';
import { below, childOf, isWithin } from '../support/paths';
import { isSearched, walk } from '../support/walk';
import type { Sources } from './sources';

/** Makes a search for the files in the project that have the name and the content of an output. */
export function originalFinder(project: Project, sources: Sources, pacer: Pacer): (file: string) => Promise<string[]> {
  const foldersByName = once(async () => {
    const destinations = project.mappings.filter((each) => !isAmongSources(each)).map(({ destRoot }) => destRoot);
    const skipped = new Set(destinations.flatMap((destRoot) => [destRoot, realPath(destRoot)]));
    const enters = (folder: string, name: string) => isSearched(name) && !skipped.has(folder);
    const folders = new Map<string, string[]>();
    for await (const { folder, listing } of walk(project.cwd, { pacer, enters, followsLinks: false })) {
      for (const name of listing.files)
        if (!/(?<!\.d)\.tsx?$/.test(name)) remember(folders, name, () => []).push(folder);
    }
    return folders;
  });
  /** A source that has moved keeps its name and content, and has a copy in its new place. */
  const hasOwnCopy = (original: string) =>
    project.mappings.some(
      (mapping) =>
        !isAmongSources(mapping) &&
        mapping.sourceRoots.some(
          (root) => isWithin(root, original) && sources.exists(childOf(mapping.destRoot, below(root, original))),
        ),
    );
  return async (file) => {
    const name = path.basename(file);
    if (!lstat(file)?.size) return [];
    return ((await foldersByName()).get(name) ?? [])
      .map((folder) => childOf(folder, name))
      .filter((each) => each !== file && !project.keeps.some(({ matches }) => matches(each)))
      .filter((each) => haveSameBytes(each, file) && !hasOwnCopy(each));
  };
}
