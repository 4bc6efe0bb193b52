import path from 'node:path';
import { childOf, isWithin, lineage } from '../../support/paths';
import { isTest } from '../../support/walk';
import { isAmongSources, type Project } from '../mapping';
import type { Records } from '../records';
import type { Naming } from './naming';

const USUAL_NAMES = ['dist', 'lib', 'build', 'out'];
const IN_PLACE_PROBES = ['any-name.js', 'any-name.mjs', 'any-name.css', 'any-name.d.ts'];

/** A folder that may hold the outputs of a build that gave no mapping. */
export interface Area {
  readonly root: string;
  /** The folder of the nearest package.json. */
  readonly home: string;
  /** `ignored` by git, `named` as output by the project, or holding ignored files `in-place` beside the sources. */
  readonly kind: 'ignored' | 'named' | 'in-place';
}

/** Finds the areas among the folders that discovery went through. It lists nothing. */
export function findAreas(project: Project, { ignores, writers }: Records, naming: Naming) {
  const { cwd, mappings, searched } = project;
  const homes = new Set([cwd, ...(searched?.homes ?? [])]);
  const known = mappings.filter((mapping) => !isAmongSources(mapping));
  const outputNames = new Set([
    ...USUAL_NAMES,
    ...known.flatMap(({ destRoot }) =>
      lineage(destRoot)
        .filter((each) => homes.has(path.dirname(each)))
        .slice(0, 1)
        .map((each) => path.basename(each)),
    ),
  ]);
  const compiled = new Set(
    known.flatMap((mapping) => (mapping.kind === 'declared' ? mapping.sourceRoots : mapping.inputs.folders)),
  );
  const inPlace = new Set(mappings.filter(isAmongSources).map(({ destRoot }) => destRoot));
  const isIgnored = (folder: string, name: string) => ignores.ignoredPart(childOf(folder, name)) !== undefined;

  function kindOf(folder: string, home: string, depth: number): Area['kind'] | undefined {
    if (!compiled.has(folder) && isIgnored(folder, 'any-name')) return 'ignored';
    if (depth > 1 || isTest(path.basename(folder))) return undefined;
    const isBuiltInPlace = lineage(folder).some((each) => inPlace.has(each));
    if (
      !isBuiltInPlace &&
      IN_PLACE_PROBES.some((name) => isIgnored(folder, name)) &&
      !outputNames.has(path.basename(folder))
    )
      return 'in-place';
    if (compiled.has(folder) || !writers.existFor(home)) return undefined;
    return naming.isEntryFolder(home, folder) ||
      naming.isOutput(home, folder) ||
      (outputNames.has(path.basename(folder)) && naming.isNamed(home, folder))
      ? 'named'
      : undefined;
  }

  const areas: Area[] = [];
  /** Folders with no package.json, each with a folder in it that is named like an output folder. */
  const shells = new Set<string>();
  const places = new Map([[cwd, { home: cwd, depth: 0, isCompiled: false }]]);
  for (const folder of new Set(searched?.folders)) {
    const parent = places.get(path.dirname(folder));
    if (!parent) continue;
    const { home, isCompiled } = parent;
    const depth = parent.depth + 1;
    const isOutputName = outputNames.has(path.basename(folder));
    // A build may put a package.json into its output folder.
    const isHome = homes.has(folder) && !(depth === 1 && isIgnored(folder, 'any-name'));
    if (isOutputName && depth > 1 && !isCompiled) shells.add(path.dirname(folder));
    const kind = !isHome && !isCompiled && (depth <= 2 || isOutputName) ? kindOf(folder, home, depth) : undefined;
    if (kind) areas.push({ root: folder, home, kind });
    if (isHome) places.set(folder, { home: folder, depth: 0, isCompiled: false });
    else if (kind !== 'ignored') places.set(folder, { home, depth, isCompiled: isCompiled || compiled.has(folder) });
  }
  return {
    areas: areas.filter(({ root }) => !searched?.declaredFolders.some((folder) => isWithin(folder, root))),
    shells: [...shells],
    outputNames,
  };
}
