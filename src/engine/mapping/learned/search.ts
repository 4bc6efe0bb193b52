import path from 'node:path';
import { groupBy, remember, unique } from '../../support/collections';
import { isFile, isFolder, lstat } from '../../support/disk';
import { childOf, isWithin, nearest, ancestors } from '../../support/paths';
import { cleans, isAmongSources, type Project } from '../mapping';
import type { Records } from '../records';
import { hasWord, operandsOf } from '../writers/writers';
import type { Area } from './areas';
import { findMirrors, type Mirror } from './mirrors';
import { type Tree, type TreeContext, treeOf } from './trees';

export interface Found extends Mirror {
  readonly home: string;
  /** Absent inside a known destination. */
  readonly area?: Area;
}

interface SearchContext extends TreeContext {
  readonly records: Records;
  /** The folders that git ignores. An old build in one is no source of today's. */
  readonly ignored: readonly string[];
}

const NO_ASSET = /\.([cm]?js|map|d\.[cm]?ts|tsbuildinfo)$|^package\.json$|^\./;

/** The folders outside a package that a step names together with its destination, as a copy step would. */
function namedOutside(home: string, destRoot: string, { cwd }: Project, { writers }: Records): string[] {
  const inCommands = writers
    .commandsOf(home)
    .map(operandsOf)
    .filter((named) => named.some((each) => isWithin(destRoot, each)));
  const inFiles = writers
    .buildFilesOf(home)
    .filter(({ text }) => hasWord(text, path.basename(destRoot)))
    .map(({ named }) => named().folders);
  return unique([...inCommands, ...inFiles].flat()).filter(
    (folder) => isWithin(cwd, folder) && !isWithin(home, folder) && !isWithin(folder, home) && isFolder(folder),
  );
}

/** Of two files with one name, either could be the other's source. Git ignores an output, or it has a map. */
const builtTest = (isOutputSide: boolean) => (output: string, source: string) => {
  if (!isOutputSide) return isFile(`${output}.map`) && !isFile(`${source}.map`) ? true : undefined;
  return lstat(output)?.size !== lstat(source)?.size;
};

/** Makes the two searches for mirrors, which list each package's sources once between them. */
export function mirrorSearch(project: Project, context: SearchContext) {
  const known = project.mappings.filter((mapping) => !isAmongSources(mapping));
  const outputFolders = new Set([
    ...known.map(({ destRoot }) => destRoot),
    ...project.keeps.flatMap(({ holdingFolder }) => holdingFolder ?? []),
    ...context.ignored,
  ]);
  const cleaned = new Set(known.filter(cleans).map(({ destRoot }) => destRoot));
  const homes = new Set(project.searched?.homes);
  const sourceTrees = new Map<string, Promise<Tree>>();
  const sourcesOf = (home: string) =>
    remember(sourceTrees, home, () => treeOf(home, (folder) => outputFolders.has(folder), context));

  async function inAreas(areas: readonly Area[]): Promise<Found[]> {
    const found: Found[] = [];
    for (const area of areas) {
      const { root, home, kind } = area;
      const isInPlace = kind === 'in-place';
      const outputs = await treeOf(root, (folder) => cleaned.has(folder), context);
      if (outputs.size === 0 || lstat(childOf(root, '.git'))) continue;
      const sources = isInPlace
        ? outputs
        : new Map([...(await sourcesOf(home))].filter(([folder]) => !isWithin(root, folder)));
      const isBuilt = builtTest(kind === 'ignored' || kind === 'output');
      const mirrors = await findMirrors({ root, outputs, sources, isInPlace, isBuilt }, context.pacer);
      // A step may give the source folder itself as its output folder.
      if (kind === 'output' && mirrors.length === 0)
        mirrors.push(
          ...(await findMirrors({ root, outputs, sources: outputs, isInPlace: true, isBuilt }, context.pacer)),
        );
      // A tracked folder's files are no copies of another's just because they share their names.
      const kept = mirrors.filter(({ pairs }) => kind === 'ignored' || pairs.some(({ language }) => language));
      found.push(...kept.map((mirror) => ({ ...mirror, home, area })));
    }
    return found;
  }

  /** Among the files that the known mappings do not explain. */
  async function amongUnmatched(unmatched: Tree): Promise<Found[]> {
    const found: Found[] = [];
    const owners = new Map(known.filter(cleans).map((mapping) => [mapping.destRoot, mapping]));
    const ownerOf = (folder: string) =>
      ancestors(folder)
        .map((each) => owners.get(each))
        .find(Boolean);
    for (const [owner, folders] of groupBy(unmatched, ([folder]) => ownerOf(folder))) {
      if (owner?.kind !== 'discovered') continue;
      const home = nearest(owner.home, homes) ?? owner.home;
      const sources = new Map(await sourcesOf(home));
      const hasAssets = folders.some(([, names]) => names.some((name) => !NO_ASSET.test(name)));
      for (const outside of hasAssets ? namedOutside(home, owner.destRoot, project, context.records) : []) {
        if (
          ancestors(outside).some((each) => outputFolders.has(each)) ||
          outside.split(path.sep).includes('node_modules')
        )
          continue;
        for (const [folder, names] of await sourcesOf(outside)) sources.set(folder, names);
      }
      const mirrors = await findMirrors(
        {
          root: owner.destRoot,
          // A twin shares its base's verdict, and needs no mapping.
          outputs: new Map(folders.map(([folder, names]) => [folder, names.filter((name) => !name.includes('.min.'))])),
          sources,
          isBuilt: builtTest(true),
        },
        context.pacer,
      );
      found.push(...mirrors.map((mirror) => ({ ...mirror, home })));
    }
    return found;
  }

  return { inAreas, amongUnmatched, sourcesOf };
}
