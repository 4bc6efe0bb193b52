import path from 'node:path';
import { groupBy, remember } from '../../support/collections';
import { isFile, lstat, modifiedMs } from '../../support/disk';
import { below, childOf, isWithin, lineage } from '../../support/paths';
import { cleans, type DiscoveredMapping, isAmongSources, type Mapping, type Project } from '../mapping';
import type { Records } from '../records';
import { type Area, findAreas } from './areas';
import { deletedPackages } from './deleted-packages';
import { mappingOf } from './mirror-mapping';
import { findMirrors, type Mirror, type Tree } from './mirrors';
import { isKeptCopy, Naming } from './naming';
import { formerBuilds } from './outdated/former-builds';
import { type TreeContext, treeOf } from './trees';

export interface LearnContext extends TreeContext {
  readonly records: Records;
  /** The files in known destinations that their mappings do not explain. */
  readonly suspects: Tree;
  /** A sample of those that they explain, but would not write with today's options. */
  readonly leftovers: readonly string[];
}

interface Found extends Mirror {
  readonly home: string;
  /** Absent inside a known destination. */
  readonly area?: Area;
}

/** Of two files with one name, either could be the other's source. Git ignores an output, or it has a map. */
const builtTest = (isOutputSide: boolean) => (output: string, source: string) => {
  if (!isOutputSide) return isFile(`${output}.map`) && !isFile(`${source}.map`) ? true : undefined;
  return lstat(output)?.size !== lstat(source)?.size;
};

async function mirrorsIn(project: Project, areas: readonly Area[], context: LearnContext): Promise<Found[]> {
  const known = project.mappings.filter((mapping) => !isAmongSources(mapping));
  const outputFolders = new Set([
    ...known.map(({ destRoot }) => destRoot),
    ...project.keeps.flatMap(({ holdingFolder }) => holdingFolder ?? []),
    ...areas.filter(({ kind }) => kind === 'ignored').map(({ root }) => root),
  ]);
  const cleaned = new Set(known.filter(cleans).map(({ destRoot }) => destRoot));
  const sourceTrees = new Map<string, Promise<Tree>>();
  const sourcesOf = (home: string) =>
    remember(sourceTrees, home, () => treeOf(home, (folder) => outputFolders.has(folder), context));
  const found: Found[] = [];

  for (const area of areas) {
    const { root, home, kind } = area;
    const isInPlace = kind === 'in-place';
    const outputs = await treeOf(root, (folder) => cleaned.has(folder), context);
    if (outputs.size === 0) continue;
    const sources = isInPlace
      ? outputs
      : new Map([...(await sourcesOf(home))].filter(([folder]) => !isWithin(root, folder)));
    const mirrors = findMirrors({ root, outputs, sources, isInPlace, isBuilt: builtTest(kind === 'ignored') });
    // A tracked folder's files are no copies of another's just because they share their names.
    const kept = mirrors.filter(({ pairs }) => kind === 'ignored' || pairs.some(({ language }) => language));
    found.push(...kept.map((mirror) => ({ ...mirror, home, area })));
  }
  const owners = new Map(known.filter(cleans).map((mapping) => [mapping.destRoot, mapping]));
  const ownerOf = (folder: string) =>
    lineage(folder)
      .map((each) => owners.get(each))
      .find(Boolean);
  for (const [owner, folders] of groupBy(context.suspects, ([folder]) => ownerOf(folder))) {
    if (owner?.kind !== 'discovered') continue;
    const home = lineage(owner.home).find((folder) => project.searched?.homes.includes(folder)) ?? owner.home;
    const mirrors = findMirrors({
      root: owner.destRoot,
      outputs: new Map(folders),
      sources: await sourcesOf(home),
      isBuilt: builtTest(true),
    });
    found.push(...mirrors.map((mirror) => ({ ...mirror, home })));
  }
  return found;
}

/**
 * After `src/a` has moved to `src/b`, the stale `dist/a` mirrors `src/b` as well as any build's output would. What tells
 * them apart is that a build has written since the sources arrived. Otherwise proof decides, file by file.
 */
function isCurrent(
  mirror: Found,
  others: readonly Pick<Mapping, 'destRoot' | 'sourceRoots'>[],
  naming: Naming,
): boolean {
  const { destRoot, sourceRoot, pairs, home } = mirror;
  const roots = others.filter((other) => isWithin(other.destRoot, destRoot)).flatMap(({ sourceRoots }) => sourceRoots);
  const isCopy = pairs.every(({ language }) => !language);
  if (roots.length === 0 || (isCopy && !roots.some((root) => root !== home && isWithin(root, sourceRoot)))) return true;
  const isSameRoot = roots.includes(sourceRoot);
  if (isSameRoot && (others.some((other) => other.destRoot === destRoot) || naming.isInSteps(home, destRoot)))
    return true;
  const top = isSameRoot ? sourceRoot : path.dirname(sourceRoot);
  const arrival = (source: string) =>
    Math.max(
      ...lineage(path.dirname(source))
        .filter((folder) => isWithin(top, folder))
        .map((folder) => modifiedMs(folder) ?? Infinity),
    );
  const sample = pairs.slice(0, 20);
  return sample.filter(({ output, source }) => (modifiedMs(output) ?? 0) > arrival(source)).length * 2 > sample.length;
}

/** The mappings that can be learned from what is on disk and in git, beyond those that the project has. */
export async function learn(project: Project, context: LearnContext): Promise<DiscoveredMapping[]> {
  const { cwd, mappings } = project;
  const { records } = context;
  const naming = new Naming(project, records.writers);
  const { areas, shells, outputNames } = findAreas(project, records, naming);
  const deleted = await deletedPackages(shells, { ...context, project, outputNames });

  const isCompiled = (home: string) =>
    mappings.some((mapping) => mapping.kind === 'discovered' && mapping.home === home);
  const isNamed = ({ home, root, kind }: Area) =>
    kind === 'in-place' ? records.writers.existFor(home) : naming.isNamed(home, root);
  // A folder that nothing names is only looked at in case an earlier config did.
  const open = areas.filter(
    (area) => !deleted.some(({ home }) => isWithin(home, area.root)) && (isCompiled(area.home) || isNamed(area)),
  );
  const mirrors = await mirrorsIn(project, open, context);
  const former = await formerBuilds(project, { ...context, mirrors, naming });

  const learned: DiscoveredMapping[] = [];
  const isOutdated = (output: string) => former.some((mapping) => mapping.learned?.outdated?.has(output));
  for (const mirror of mirrors) {
    const { area, home, destRoot, sourceRoot, pairs } = mirror;
    const isKept = below(home, destRoot)
      .split(path.sep)
      .some(
        (name) => isKeptCopy(name) && !isWithin(childOf(home, name), sourceRoot) && name !== path.basename(sourceRoot),
      );
    if (isKept || (area && !isNamed(area)) || pairs.some(({ output }) => isOutdated(output))) continue;
    const others = [
      ...mappings.filter((mapping) => cleans(mapping) && !isAmongSources(mapping)),
      ...learned.filter(({ emits }) => emits.length > 0),
    ];
    const learning = {
      from: 'mirror',
      isCurrent: isCurrent(mirror, others, naming),
      isNamedOutput: !area || naming.isOutput(home, area.root),
    } as const;
    learned.push(mappingOf(mirror, { cwd, home, learned: learning }));
  }
  return [...learned, ...former, ...deleted];
}
