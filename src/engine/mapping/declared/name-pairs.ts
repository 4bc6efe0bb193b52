import path from 'node:path';
import { groupBy, remember } from '../../support/collections';
import { followLinks, listIfReadable } from '../../support/disk';
import type { Pacer } from '../../support/pacer';
import { below, childOf } from '../../support/paths';
import { walk } from '../../support/walk';
import type { DeclaredMapping, Rule } from '../mapping';
import { isDeclaration, withoutSuffix } from '../rules';
import { isCompiled } from './usual-endings';

export type Roots = Pick<DeclaredMapping, 'sourceRoots' | 'destRoot' | 'isSource'>;

/**
 * Returns a function that gives the sources whose name an output's begins with, each with the rule between the two.
 * Scripts and style sheets come first, and among them the longer names.
 */
export function namesakeFinder({ sourceRoots, destRoot, isSource }: Roots) {
  const folders = new Map<string, Map<string, string[]>>();
  const byStem = (folder: string) =>
    remember(folders, folder, () => {
      const names = followLinks(folder, listIfReadable(folder)).files.filter((name) => !isDeclaration(name));
      return groupBy(names, (name) => withoutSuffix(name, path.extname(name)));
    });

  return (file: string): (Rule & { readonly file: string })[] => {
    const relative = below(destRoot, file);
    const nameStart = relative.lastIndexOf(path.sep) + 1;
    const cuts = [...relative.slice(nameStart).matchAll(/(?<=.)[._-]/g)].map(({ index }) => nameStart + index);
    if (nameStart > 0 && relative.slice(nameStart) === 'index.html') cuts.unshift(nameStart - 1);
    const pairs = cuts.toReversed().flatMap((cut) =>
      sourceRoots.flatMap((root) => {
        const { dir, base } = path.parse(childOf(root, relative.slice(0, cut)));
        return (byStem(dir).get(base) ?? [])
          .map((name) => ({ file: childOf(dir, name), source: path.extname(name), output: relative.slice(cut) }))
          .filter((pair) => pair.source !== '' && pair.file !== file && (isSource?.(pair.file) ?? true));
      }),
    );
    return pairs.sort((first, second) => Number(isCompiled(second.source)) - Number(isCompiled(first.source)));
  };
}

/** The files below a root, apart from dot files, dependencies and the folders to pass over. */
export async function* filesBelow(root: string, passed: readonly string[], pacer: Pacer): AsyncGenerator<string> {
  const isVisible = (name: string) => !name.startsWith('.') && name !== 'node_modules';
  const enters = (folder: string, name: string) => isVisible(name) && !passed.includes(folder);
  for await (const { folder, listing } of walk(root, { pacer, enters, followsLinks: true })) {
    for (const name of listing.files.filter(isVisible)) {
      if (pacer.isDue()) await pacer.pause();
      yield childOf(folder, name);
    }
  }
}
