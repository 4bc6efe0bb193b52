import path from 'node:path';
import { isFolder } from '../../support/disk';
import { below, childOf, folderOf, isWithin, nameOf, nearest } from '../../support/paths';
import { isTest } from '../../support/walk';
import { cleans, isAmongSources, type Project } from '../mapping';
import type { Records } from '../records';
import { emptiedAmong } from './emptied';
import type { FolderMentions } from './folder-mentions';

const USUAL_NAMES = ['dist', 'lib', 'build', 'out'];
const DOTTED_NAME = /(?:^|=)(?:\.\/)?(\.\w[^/]*)/;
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

/** Finds the areas among the folders that discovery went through. */
export function findAreas(project: Project, records: Records, mentions: FolderMentions) {
  const { ignores, writers } = records;
  const { cwd, mappings, searched } = project;
  const homes = new Set([cwd, ...(searched?.homes ?? [])]);
  const known = mappings.filter((mapping) => !isAmongSources(mapping));
  const outputNames = new Set(USUAL_NAMES);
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
    // Beside a known compiler, a second build's folder is ignored or plainly named. That spares reading every script.
    if (!hasOutputName && compiling.has(home) && !mentions.isCommandOutput(home, folder)) return undefined;
    if (!writers.existFor(home)) return hasOutputName ? 'named' : undefined;
    if (mentions.isOutput(home, folder)) return 'output';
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
  for (const { folder: home, words } of writers.commands) {
    for (const word of homes.has(home) ? words : []) {
      const name = DOTTED_NAME.exec(word)?.[1];
      if (name === undefined) continue;
      const root = childOf(home, name);
      if (isFolder(root) && mentions.isOutput(home, root) && !areas.some((area) => area.root === root))
        areas.push({ root, home, kind: 'output', hasOutputName: false });
    }
  }
  return {
    areas: areas.filter(({ root }) => !searched?.declaredFolders.some((folder) => isWithin(folder, root))),
    emptied: emptiedAmong([...shells], { project, records, outputNames }),
    outputNames,
  };
}
