import path from 'node:path';
import { findSourceHistories } from '../../history/source-history';
import { isFile } from '../../support/disk';
import { childOf, isWithin } from '../../support/paths';
import { sourcesOfMap } from '../../support/source-map';
import type { DiscoveredMapping, Project } from '../mapping';
import type { Records } from '../records';
import { CODE_SOURCES } from '../rules';
import { isTsconfigName } from '../tsconfig/locate';
import { mappingOf } from './mirror-mapping';
import { findMirrors } from './mirrors';
import { type TreeContext, treeFrom, treeOf } from './trees';

/** What is known of a package that is no longer there. */
interface Remains {
  readonly files: readonly string[];
  /** The text of its last package.json and tsconfig files. */
  readonly configs: string;
}

const isConfig = (name: string) => name === 'package.json' || isTsconfigName(name);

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
    const histories = [
      ...(await findSourceHistories(repository, index, { questions: [], packages: named.map(({ name }) => name) })),
    ];
    const packages = named.map(({ folder, name }) => {
      const inside = histories.filter(([file]) => file.startsWith(`${name}/`));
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

export interface Search extends TreeContext {
  readonly project: Project;
  readonly records: Records;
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
  if (!remains && records.history.isComplete(childOf(home, 'package.json'))) return [];
  const mayBeOwned = remains?.files.some((file) => isWithin(root, file)) ?? true;
  if (mayBeOwned && !isIgnored(childOf(root, 'any-name'))) return [];

  const outputs = await treeOf(root, () => false, search);
  // With no history, the maps tell which sources there were.
  const mapped = () =>
    [...outputs]
      .flatMap(([folder, names]) => names.filter((each) => each.endsWith('.map')).map((each) => childOf(folder, each)))
      .flatMap(sourcesOfMap)
      .flatMap(({ paths }) => paths.slice(0, 1));
  // The package may have moved into a folder of its own old one.
  const inner = (project.searched?.homes ?? []).filter((each) => isWithin(home, each) && !isWithin(each, home));
  const files = (remains?.files ?? mapped()).filter((file) => ![root, ...inner].some((each) => isWithin(each, file)));
  // Sources that are still on disk have only lost their package.json, and are somebody's work in progress.
  if (files.some((file) => CODE_SOURCES.includes(path.extname(file)) && isFile(file) && !isIgnored(file))) return [];

  const sources = treeFrom(new Set(files.filter((file) => isWithin(home, file))));
  const mirrors = findMirrors({ root, outputs, sources, isBuilt: () => true });
  // A folder of copies alone may be local data that was seeded from the package.
  const isBuilt = mirrors.some(({ pairs }) => pairs.some(({ language }) => language));
  if (!isBuilt && !outputNames.has(path.basename(root))) return [];
  const learned = { from: 'deleted-package', isCurrent: false, isNamedOutput: true } as const;
  return mirrors.map((mirror) => mappingOf(mirror, { cwd: project.cwd, home, learned }));
}
