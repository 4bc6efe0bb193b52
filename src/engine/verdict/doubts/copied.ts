import path from 'node:path';
import { isAmongSources } from '../../mapping/mapping';
import { once, remember } from '../../support/collections';
import { haveSameBytes, lstat, realPath } from '../../support/disk';
import { below, childOf, isWithin } from '../../support/paths';
import { isSearched, walk } from '../../support/walk';
import type { Check, Inquiry } from '../inquiry';
import { isWrittenWithout } from './written-later';

/** Makes a search for the files in the project that have the name and the content of an output. */
export function originalFinder({ project, pacer, sources }: Inquiry): (file: string) => Promise<string[]> {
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

/** A file with the same name and content elsewhere in the project may be the original. */
export const copied: Check = (inquiry) => {
  const { ignores, show } = inquiry;
  const originalsOf = originalFinder(inquiry);
  return async ({ main, source, proof, isCopy, mapping }) => {
    if (!main || (proof && !isCopy)) return undefined;
    // Nothing copies into a deleted package, and what git ignores may be a backup.
    if (mapping.learned?.from === 'deleted-package') return undefined;
    const original = (await originalsOf(main.file)).find((each) => !proof || ignores.ignoredPart(each) === undefined);
    if (original === undefined) return undefined;
    // An original that was moved here may no longer be copied at all.
    const verdict = proof?.renamedTo === original && !isWrittenWithout(source, main.file, inquiry) ? 'unsure' : 'live';
    return { verdict, reason: `it has the name and content of ${show(original)}, so it may be a copy` };
  };
};
