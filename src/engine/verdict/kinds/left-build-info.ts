import { isProject } from '../../config/project-folder';
import type { VerdictContext } from '../../evidence/context';
import type { DiscoveredMapping } from '../../mapping/mapping';
import { folderInputs } from '../../mapping/rules';
import { claimsOf, pathOf } from '../../mapping/tsconfig/claims';
import { isTsconfigName } from '../../mapping/tsconfig/locate';
import { isFile, listIfReadable } from '../../support/disk';
import { ancestors, below, commonFolder, folderOf, isWithin } from '../../support/paths';
import type { Candidate } from '../candidate';

/** The build info of a project whose configs and sources are all gone. */
export interface BuildInfoCandidate extends Candidate<'left-build-info'> {
  /** Whether outputs of that project are orphans. */
  readonly hasOrphans: boolean;
}

const hasConfig = (folder: string) =>
  isProject(folder) || listIfReadable(folder).files.some((name) => name === 'package.json' || isTsconfigName(name));

/** The folder of the project that wrote this build info, if its configs and all its sources are gone. */
export function emptiedHomeOf(file: string, cwd: string): string | undefined {
  const roots = [...(claimsOf(file)?.sources.values() ?? [])].flat().filter(({ isRoot }) => isRoot);
  if (roots.length === 0 || roots.map(pathOf).some(isFile)) return undefined;
  const home = roots.reduce((common, { folder }) => commonFolder(common, folder), folderOf(file));
  const isEmptied = !ancestors(folderOf(file)).some((folder) => isWithin(home, folder) && hasConfig(folder));
  return isEmptied && home !== cwd && isWithin(cwd, home) ? home : undefined;
}

export function leftBuildInfo(
  { file, home, hasOrphans }: { readonly file: string; readonly home: string; readonly hasOrphans: boolean },
  { show }: VerdictContext,
): BuildInfoCandidate {
  const mapping: DiscoveredMapping = {
    kind: 'discovered',
    compiler: 'tsc',
    origin: show(file),
    home,
    sourceRoots: [home],
    destRoot: home,
    rules: [],
    emits: [],
    inputs: folderInputs([], []),
    foreignLayout: /(?!)/,
    learned: { from: 'deleted-package', isCurrent: false },
  };
  return {
    kind: 'left-build-info',
    hasOrphans,
    mapping,
    proof: { from: 'build-info', change: 'deleted' },
    reason: `the project in ${show(home)} was deleted or moved, and this is its build info`,
    // No one source stands behind build info.
    source: file,
    stem: below(home, file),
    isCopy: false,
    isEmitted: true,
    files: [file],
    main: file,
    missing: [],
    maps: [],
    possible: [],
  };
}
