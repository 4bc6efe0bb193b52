import path from 'node:path';
import { findPasts } from '../../history/pasts';
import { groupBy } from '../../support/collections';
import { isFile, listIfReadable } from '../../support/disk';
import { childOf, isWithin } from '../../support/paths';
import { sourcesOfMap } from '../../support/source-map';
import { isSearched } from '../../support/walk';
import type { DiscoveredMapping, Project } from '../mapping';
import type { Records } from '../records';
import { CODE_SOURCES } from '../rules';
import { isTsconfigName } from '../tsconfig/locate';
import { hasWord } from '../writers/writers';
import { mappingOf } from './mirror-mapping';
import { findMirrors } from './mirrors';
import { isKeptCopy } from './naming';
import { type TreeContext, treeFrom, treeOf } from './trees';

/** What is known of a package that is no longer there. */
interface Remains {
  readonly files: readonly string[];
  /** The text of its last package.json and tsconfig files. */
  readonly configs: string;
}

const isConfig = (name: string) => name === 'package.json' || isTsconfigName(name);

/** Asks git, once for each repository, which of these folders were packages and what they held. */
async function remainsInGit(
  folders: readonly string[],
  cwd: string,
  { history }: Records,
): Promise<Map<string, Remains>> {
  const found = await history.inRepository(cwd, async ({ repository, index }, nameOf) => {
    const named = folders.flatMap((folder) => {
      const name = nameOf(folder);
      // A sparse checkout only hides a package.
      return name === undefined || index.hidden.has(`${name}/package.json`) ? [] : { folder, name };
    });
    const pasts = [...(await findPasts(repository, index, { questions: [], folders: named.map(({ name }) => name) }))];
    const packages = named.map(({ folder, name }) => {
      const inside = pasts.filter(([file]) => file.startsWith(`${name}/`));
      const configs = inside.filter(
        ([file]) => isConfig(file.slice(name.length + 1)) && path.posix.dirname(file) === name,
      );
      return {
        folder,
        files: inside.map(([file]) => path.join(folder, file.slice(name.length))),
        blobs: configs.flatMap(([, { blobs }]) => blobs.slice(0, 1)),
      };
    });
    const texts = await repository.texts(packages.flatMap(({ blobs }) => blobs));
    return packages
      .filter(({ blobs }) => blobs.length > 0)
      .map(({ folder, files, blobs }): [string, Remains] => [
        folder,
        { files, configs: blobs.map((blob) => texts.get(blob)).join('\n') },
      ]);
  });
  return new Map(found);
}

interface Search extends TreeContext {
  readonly project: Project;
  readonly records: Records;
  /** The names that the project's other output folders have. */
  readonly outputNames: ReadonlySet<string>;
}

/** The mappings of those of the folders that a deleted or moved package has left behind. */
export async function deletedPackages(shells: readonly string[], search: Search): Promise<DiscoveredMapping[]> {
  const { project, records, outputNames } = search;
  const { ignores, history } = records;
  const isIgnored = (file: string) => ignores.ignoredPart(file) !== undefined;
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
    if (!remains && history.isComplete(childOf(home, 'package.json'))) continue;
    for (const name of listIfReadable(home).folders.filter(
      (each) => isSearched(each) && isNamed(each) && !isKeptCopy(each),
    )) {
      const root = childOf(home, name);
      if (remains?.files.some((file) => isWithin(root, file)) && !isIgnored(childOf(root, 'any-name'))) continue;
      if (!remains && !isIgnored(childOf(root, 'any-name'))) continue;
      const outputs = await treeOf(root, () => false, search);
      // With no history, the maps tell which sources there were.
      const maps = remains
        ? []
        : [...outputs].flatMap(([folder, names]) =>
            names.filter((each) => each.endsWith('.map')).map((each) => childOf(folder, each)),
          );
      const files = remains?.files ?? maps.flatMap(sourcesOfMap).flatMap(({ paths }) => paths.slice(0, 1));
      const sources = treeFrom(new Set(files.filter((file) => isWithin(home, file) && !isWithin(root, file))));
      // Sources that are still on disk have only lost their package.json, and are somebody's work in progress.
      const isSource = (file: string) => CODE_SOURCES.includes(path.extname(file)) && !isWithin(root, file);
      if (files.some((file) => isSource(file) && isFile(file) && !isIgnored(file))) continue;
      const learned = { from: 'deleted-package', isCurrent: false, isNamedOutput: true } as const;
      const mirrors = findMirrors({ root, outputs, sources, isBuilt: () => true });
      // A folder of copies alone may be local data that was seeded from the package.
      if (!outputNames.has(name) && mirrors.every(({ pairs }) => pairs.every(({ language }) => !language))) continue;
      mappings.push(...mirrors.map((mirror) => mappingOf(mirror, { cwd: project.cwd, home, learned })));
    }
  }
  return mappings;
}
