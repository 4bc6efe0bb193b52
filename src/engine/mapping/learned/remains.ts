import path from 'node:path';
import { findSourceHistories } from '../../history/source-history';
import { isFile } from '../../support/disk';
import { FolderIndex } from '../../support/folder-index';
import { childOf, isWithin } from '../../support/paths';
import { sourcesOfMap } from '../../support/source-map';
import type { DiscoveredMapping, Project } from '../mapping';
import { ENTRY_FIELDS } from '../names';
import type { Records } from '../records';
import { CODE_SOURCES } from '../rules';
import { isTsconfigName } from '../tsconfig/locate';
import { outputOptionsIn } from '../writers/output-options';
import { hasWord } from '../writers/writers';
import { mappingOf } from './mirror-mapping';
import { findMirrors } from './mirrors';
import { type TreeContext, treeFrom, treeOf } from './trees';

/** What is known of a package that is no longer there. */
interface Remains {
  readonly files: readonly string[];
  /** The folders in it that its last package.json and tsconfig files gave as outputs. */
  readonly outputNames: readonly string[];
  /** The text of its own `.gitignore`. */
  readonly ignores: string;
}

const isConfig = (name: string) => name === 'package.json' || isTsconfigName(name);

/** The first step of each output option's value, and of each entry point. */
function outputNamesIn(config: string): string[] {
  const entries =
    config.match(new RegExp(`"(${ENTRY_FIELDS.join('|')}|import|require|default)":\\s*"[^"]+`, 'g')) ?? [];
  return [...outputOptionsIn(config), ...entries.map((entry) => entry.slice(entry.lastIndexOf('"') + 1))].map((value) =>
    value.replace(/^\.\/|\/.*/g, ''),
  );
}

/** Asks git, once for each repository, which of these folders were packages and what they held. */
export async function remainsInGit(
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
    const histories = await findSourceHistories(repository, index, {
      questions: [],
      packages: named.map(({ name }) => name),
    });
    const byPlace = new FolderIndex(histories, ([file]) => path.join(repository.top, file));
    const packages = named.map(({ folder, name }) => {
      const inside = byPlace.inside(path.join(repository.top, name));
      const configs = inside.filter(
        ([file]) => isConfig(file.slice(name.length + 1)) && path.posix.dirname(file) === name,
      );
      return {
        folder,
        files: inside.map(([file]) => path.join(folder, file.slice(name.length))),
        blobs: configs.flatMap(([, { blobs }]) => blobs.slice(0, 1)),
        ignores: inside.find(([file]) => file === `${name}/.gitignore`)?.[1].blobs[0] ?? '',
      };
    });
    const texts = await repository.texts(packages.flatMap(({ blobs, ignores }) => [...blobs, ignores]).filter(Boolean));
    return packages
      .filter(({ blobs }) => blobs.length > 0)
      .map(({ folder, files, blobs, ignores }): [string, Remains] => [
        folder,
        {
          files,
          outputNames: blobs.flatMap((blob) => outputNamesIn(texts.get(blob) ?? '')),
          ignores: texts.get(ignores) ?? '',
        },
      ]);
  });
  return new Map(found);
}

export interface Search extends TreeContext {
  readonly project: Project;
  readonly records: Records;
  readonly homes: FolderIndex<string>;
  /** The names that the project's other output folders have. */
  readonly outputNames: ReadonlySet<string>;
}

/** The mappings by which the package that was in `home` wrote the folder `root`. */
export async function mappingsLeft(
  { home, root }: { readonly home: string; readonly root: string },
  remains: Remains | undefined,
  search: Search,
): Promise<DiscoveredMapping[]> {
  const { project, records, outputNames } = search;
  const isIgnored = (file: string) => records.ignores.ignoredPart(file) !== undefined;
  if (!remains && records.history.reach(childOf(home, 'package.json')) === 'whole') return [];
  const mayBeOwned = remains?.files.some((file) => isWithin(root, file)) ?? true;
  if (mayBeOwned && !isIgnored(childOf(root, 'any-name'))) return [];

  const outputs = await treeOf(root, () => false, search);
  // With no history, the maps tell which sources there were.
  const mapped = () =>
    [...outputs]
      .flatMap(([folder, names]) => names.filter((each) => each.endsWith('.map')).map((each) => childOf(folder, each)))
      .flatMap(sourcesOfMap)
      .flatMap(({ paths }) => paths.slice(0, 1));
  // With no maps either, a shallow clone can only go by the names. That makes the files unsure, and never orphans.
  const guessed = () => {
    const sources = mapped();
    if (sources.length > 0 || records.history.reach(childOf(home, 'package.json')) !== 'shallow') return sources;
    return [...outputs].flatMap(([folder, names]) =>
      names
        .filter((name) => /\.[cm]?js$/.test(name))
        .map((name) => path.join(home, 'src', path.relative(root, folder), name.replace(/js$/, 'ts'))),
    );
  };
  // The package may have moved into a folder of its own old one.
  const inner = search.homes.inside(home).filter((each) => each !== home);
  const files = (remains?.files ?? guessed()).filter((file) => ![root, ...inner].some((each) => isWithin(each, file)));
  // Sources that are still on disk have only lost their package.json, and are somebody's work in progress.
  if (files.some((file) => CODE_SOURCES.includes(path.extname(file)) && isFile(file) && !isIgnored(file))) return [];

  const sources = treeFrom(new Set(files.filter((file) => isWithin(home, file))));
  const mirrors = (await findMirrors({ root, outputs, sources, isBuilt: () => true }, search.pacer)).filter(
    ({ doubt }) => !doubt,
  );
  // A folder of copies alone may be local data that was seeded from the package.
  const isBuilt = mirrors.some(({ pairs }) => pairs.some(({ language }) => language));
  if (!isBuilt && !outputNames.has(path.basename(root))) return [];
  const wasIgnored = hasWord(remains?.ignores ?? '', path.basename(root));
  const learned = { from: 'deleted-package', isCurrent: false, wasIgnored } as const;
  return mirrors.map((mirror) => mappingOf(mirror, { cwd: project.cwd, home, learned }));
}
