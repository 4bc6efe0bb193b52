import fs from 'node:fs';
import { bySourceRoot } from '../mapping/lookup';
import { isAmongSources, type Project } from '../mapping/mapping';
import { groupBy, once, remember } from '../support/collections';
import { digest } from '../support/digest';
import { lstat, realPath } from '../support/disk';
import type { Pacer } from '../support/pacer';
import { below, childOf, nameOf } from '../support/paths';
import { isSearched, walk } from '../support/walk';
import type { Sources } from './sources';

function digestOf(file: string): string | undefined {
  try {
    return digest('sha1', fs.readFileSync(file));
  } catch {
    return undefined;
  }
}

/** Makes a search for the files in the project that have the name and the content of an output. Each is read once. */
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
    bySourceRoot(project.mappings)
      .around(original)
      .some(
        ({ mapping, root }) =>
          !isAmongSources(mapping) && sources.exists(childOf(mapping.destRoot, below(root, original))),
      );
  const isOriginal = (file: string) => !project.keeps.some(({ matches }) => matches(file)) && !hasOwnCopy(file);

  const bySize = new Map<string, Map<number | undefined, string[]>>();
  const byDigest = new Map<readonly string[], Map<string | undefined, string[]>>();
  return async (file) => {
    const name = nameOf(file);
    const namesakes = (await foldersByName()).get(name);
    const size = namesakes && lstat(file)?.size;
    if (!namesakes || !size) return [];
    const paths = () => namesakes.map((folder) => childOf(folder, name));
    const alike = remember(bySize, name, () => groupBy(paths(), (each) => lstat(each)?.size)).get(size);
    const digest = alike && digestOf(file);
    if (!alike || digest === undefined) return [];
    const same = remember(byDigest, alike, () => groupBy(alike.filter(isOriginal), digestOf)).get(digest) ?? [];
    return same.includes(file) ? same.filter((each) => each !== file) : same;
  };
}
