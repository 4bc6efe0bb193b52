import path from 'node:path';
import { isAmongSources } from '../../mapping/mapping';
import { once, remember } from '../../support/collections';
import { realPath } from '../../support/disk';
import { childOf } from '../../support/paths';
import { isSearched, walk } from '../../support/walk';
import { textOf } from '../source-map';
import type { Evidence } from './evidence';

/** A file with a twin elsewhere in the project, by name and by content, is likely its copy. */
export const copied: Evidence = ({ project, pacer, show }) => {
  const foldersByName = once(async () => {
    const skipped = new Set(
      project.mappings
        .filter((mapping) => !isAmongSources(mapping))
        .flatMap(({ destRoot }) => [destRoot, realPath(destRoot)]),
    );
    const enters = (folder: string, name: string) => isSearched(name) && !skipped.has(folder);
    const folders = new Map<string, string[]>();
    for await (const { folder, listing } of walk(project.cwd, { pacer, enters, followsLinks: false })) {
      for (const name of listing.files) {
        if (/\.([cm]?js|jsx|css|d\.[cm]?ts)$/.test(name)) remember(folders, name, () => []).push(folder);
      }
    }
    return folders;
  });
  return async ({ main }) => {
    if (!main || main.text === '') return undefined;
    const name = path.basename(main.file);
    const original = ((await foldersByName()).get(name) ?? [])
      .map((folder) => childOf(folder, name))
      .find((file) => !project.keeps.some(({ matches }) => matches(file)) && textOf(file) === main.text);
    return original && `it has the name and content of ${show(original)}, so it may be a copy`;
  };
};
