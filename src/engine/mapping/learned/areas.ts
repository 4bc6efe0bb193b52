import path from 'node:path';
import { unique } from '../../support/collections';
import { below, childOf, folderOf, isWithin, nameOf, nearest } from '../../support/paths';
import { isTest } from '../../support/walk';
import { cleans, isAmongSources, type Project } from '../mapping';
import { USUAL_OUTPUT_NAMES } from '../names';
import type { Records } from '../records';
import { emptiedAmong } from './emptied';

const IN_PLACE_PROBES = ['any-name.js', 'any-name.mjs', 'any-name.css', 'any-name.d.ts'];

/** A folder that may hold the outputs of a build that gave no mapping. */
export interface Area {
  readonly root: string;
  /** The folder of the nearest package.json. */
  readonly home: string;
  /**
   * Why it may: git has it `ignored`, a step gives it as its `output`, it is `named` like an output folder or holds an
   * entry point, or git ignores scripts that stand `in-place` beside its sources.
   */
  readonly kind: 'ignored' | 'output' | 'named' | 'in-place';
  readonly hasOutputName: boolean;
}

/** Whether the project's scripts, configs or package.json speak of the area. */
export function isMentioned({ home, root, kind, hasOutputName }: Area, { mentions, writers }: Records): boolean {
  const isNamed = (folder: string) => mentions.isPublished(home, folder) || mentions.isInSteps(home, folder);
  if (folderOf(root) !== home && !hasOutputName && !isNamed(folderOf(root))) return false;
  if (kind === 'in-place') return writers.existFor(home);
  // Most tools write to `dist` unless they are told otherwise.
  return (nameOf(root) === 'dist' && writers.existFor(home)) || isNamed(root);
}

/** Finds the areas among the folders that discovery went through. */
export function findAreas(project: Project, records: Records) {
  const { ignores, writers, mentions } = records;
  const { cwd, mappings, searched } = project;
  const homes = new Set([cwd, ...(searched?.homes ?? [])]);
  const known = mappings.filter((mapping) => !isAmongSources(mapping));
  const outputNames = new Set(USUAL_OUTPUT_NAMES);
  const compiled = new Set<string>();
  const compiling = new Set<string>();
  for (const mapping of known) {
    const home = nearest(folderOf(mapping.destRoot), homes);
    if (home !== undefined) outputNames.add(below(home, mapping.destRoot).split(path.sep, 1).join(''));
    for (const folder of mapping.kind === 'declared' ? mapping.sourceRoots : mapping.inputs.folders)
      compiled.add(folder);
    if (mapping.kind === 'discovered' && cleans(mapping)) compiling.add(mapping.home);
  }
  const inPlace = new Set(mappings.filter(isAmongSources).map(({ destRoot }) => destRoot));
  const isIgnored = (folder: string, name: string) => ignores.ignoredPart(childOf(folder, name)) !== undefined;

  function kindOf(folder: string, home: string, depth: number): Area['kind'] | undefined {
    if (!compiled.has(folder) && isIgnored(folder, 'any-name')) return 'ignored';
    if (depth > 1 || isTest(nameOf(folder))) return undefined;
    const isBuiltInPlace = nearest(folder, inPlace) !== undefined;
    if (!isBuiltInPlace && IN_PLACE_PROBES.some((name) => isIgnored(folder, name)) && !outputNames.has(nameOf(folder)))
      return 'in-place';
    if (compiled.has(folder)) return undefined;
    const hasOutputName = outputNames.has(nameOf(folder));
    const holdsAny = (outputs: readonly string[]) => outputs.some((output) => isWithin(folder, output));
    // Beside a known compiler, a second build's folder is ignored or plainly named. That spares reading every script.
    if (!hasOutputName && compiling.has(home) && !holdsAny(mentions.commandOutputs(home))) return undefined;
    if (!writers.existFor(home)) return hasOutputName ? 'named' : undefined;
    if (holdsAny(mentions.namedOutputs(home))) return 'output';
    return hasOutputName || mentions.isEntryFolder(home, folder) ? 'named' : undefined;
  }

  const parentsOfHomes = new Set([...homes].map(folderOf).filter((folder) => !homes.has(folder)));
  const areas: Area[] = [];
  /** Folders with no package.json, each beside a package or with a folder in it that may hold outputs. */
  const shells = new Set<string>();
  const places = new Map([[cwd, { home: cwd, depth: 0, isCompiled: false }]]);
  for (const folder of new Set(searched?.folders)) {
    const parent = places.get(folderOf(folder));
    if (!parent) continue;
    // Among a compiler's sources, only another package can hold an area.
    if (parent.isCompiled && !homes.has(folder)) {
      places.set(folder, { home: parent.home, depth: parent.depth + 1, isCompiled: true });
      continue;
    }
    const { home, isCompiled } = parent;
    const depth = parent.depth + 1;
    const isOutputName = outputNames.has(nameOf(folder));
    // A build may put a package.json into its output folder.
    const isHome = homes.has(folder) && !(depth === 1 && isIgnored(folder, 'any-name'));
    if (isOutputName && depth > 1 && !isCompiled) shells.add(folderOf(folder));
    const kind = !isHome && !isCompiled && (depth <= 2 || isOutputName) ? kindOf(folder, home, depth) : undefined;
    if (kind) areas.push({ root: folder, home, kind, hasOutputName: isOutputName });
    if (
      (kind === 'ignored' && depth > 1) ||
      (!isHome && !isCompiled && depth > 1 && parentsOfHomes.has(folderOf(folderOf(folder))))
    )
      shells.add(folderOf(folder));
    if (isHome) places.set(folder, { home: folder, depth: 0, isCompiled: false });
    else if (kind !== 'ignored') places.set(folder, { home, depth, isCompiled: isCompiled || compiled.has(folder) });
  }
  // The search enters no dot folder.
  for (const home of unique(writers.commands.map(({ folder }) => folder)).filter((folder) => homes.has(folder))) {
    const tops = mentions.commandOutputs(home).map((output) => path.relative(home, output).split(path.sep, 1).join(''));
    for (const name of unique(tops).filter((top) => /^\.\w/.test(top)))
      areas.push({ root: childOf(home, name), home, kind: 'output', hasOutputName: false });
  }
  return {
    areas: areas.filter(({ root }) => !searched?.declaredFolders.some((folder) => isWithin(folder, root))),
    emptied: emptiedAmong([...shells], { project, records, outputNames }),
    outputNames,
  };
}
