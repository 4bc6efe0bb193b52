import path from 'node:path';
import { isAmongSources } from '../../mapping/mapping';
import { once, remember, unique } from '../../support/collections';
import { haveSameBytes, isFile, lstat, realPath } from '../../support/disk';
import { below, childOf, isWithin } from '../../support/paths';
import { isSearched, walk } from '../../support/walk';
import type { Check, Inquiry } from '../inquiry';
import type { Family } from '../family';
import { isKeptCopy } from '../../mapping/learned/folder-mentions';

/** Makes a search for the files in the project that have the name and the content of an output. */
function originalFinder({ project, pacer, sources }: Inquiry): (file: string) => Promise<string[]> {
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

/** Makes a search for originals in what the build steps name, which may be in node_modules or ignored by git. */
function namedOriginalFinder({ writers }: Inquiry): (family: Family, file: string) => string[] {
  const byHome = new Map<string, string[]>();
  const namedIn = (home: string) =>
    remember(byHome, home, () => {
      const words = writers
        .commandsOf(home)
        .flatMap((command) => command.words.map((word) => path.resolve(command.folder, word.replace(/[^/]*\*.*/, ''))));
      const named = writers.buildFilesOf(home).flatMap((each) => [...each.named().files, ...each.named().folders]);
      return unique([...words, ...named]).filter((each) => !isWithin(each, home));
    });
  return ({ mapping, stem }, file) => {
    const endings = stem.split(path.sep).map((_, start, steps) => steps.slice(start).join(path.sep));
    return namedIn(mapping.home)
      .filter((each) => !isWithin(mapping.destRoot, each) && !mapping.sourceRoots.includes(each))
      .flatMap((each) =>
        path.basename(each) === path.basename(file) ? [each] : endings.map((ending) => childOf(each, ending)),
      )
      .filter((each) => !below(mapping.home, each).split(path.sep).some(isKeptCopy) && haveSameBytes(each, file));
  };
}

/** A file with the same name and content elsewhere in the project may be the original. */
export const copied: Check = (inquiry) => {
  const { ignores, project, show } = inquiry;
  const originalsOf = originalFinder(inquiry);
  const namedOriginalsOf = namedOriginalFinder(inquiry);
  const isOutput = (file: string) =>
    project.mappings.some((each) => !isAmongSources(each) && isWithin(each.destRoot, file));
  return async (family) => {
    const { main, proof, isCopy, mapping } = family;
    // Nothing copies into a deleted package.
    if (!main || (proof && (!isCopy || proof.change === 'not-built')) || mapping.learned?.from === 'deleted-package')
      return undefined;
    const reason = (original: string) => `it has the name and content of ${show(original)}, so it may be a copy`;
    if (!proof) {
      const [original] = await originalsOf(main.file);
      return original && { verdict: 'live', reason: reason(original) };
    }
    const named = namedOriginalsOf(family, main.file).find(
      (each) => !isOutput(each) && !isCopiedElsewhere(each, family),
    );
    if (named !== undefined) return { verdict: 'live', reason: reason(named) };
    // What git ignores may be a backup, and a file that merely has the same content is no original.
    const moved = (await originalsOf(main.file)).find(
      (each) => ignores.ignoredPart(each) === undefined && (each === proof.renamedTo || proof.commit === undefined),
    );
    return moved && reason(moved);
  };

  /** A step may name the folder that a file has moved to because it copies that folder to a new place. */
  function isCopiedElsewhere(original: string, { mapping, main }: Family): boolean {
    const isOtherCopy = (copy: string) => copy !== main?.file && isFile(copy);
    const isFlattened = (root: string) =>
      mapping.sourceRoots.includes(root) && path.dirname(main?.file ?? '') === mapping.destRoot;
    return project.mappings.some(
      (each) =>
        !isAmongSources(each) &&
        each.sourceRoots.some(
          (root) =>
            isWithin(root, original) &&
            !isFlattened(root) &&
            isOtherCopy(childOf(each.destRoot, below(root, original))),
        ),
    );
  }
};
