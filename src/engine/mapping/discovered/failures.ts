import path from 'node:path';
import { groupBy, isRecord } from '../../support/collections';
import { locate } from '../../support/disk';
import { count } from '../../support/format';
import { salvageJson } from '../../support/json-file';
import { isWithin, relativePath } from '../../support/paths';
import type { Problem } from '../../support/problems';
import { checksAnything, type Keep, type Mapping, type Problems } from '../mapping';
import { workspaceFolders } from '../packages/workspaces';
import type { Failure } from './search';
import type { Tsconfigs } from './tsconfigs';

/**
 * Where a config that cannot be read may write: its folder, and any output folder that can still be made out in it.
 * When only its base is missing, what it says itself holds, and the projects in folders below it are their own.
 */
export function keepOf({ config, remedy }: Failure, mappings: readonly Mapping[], cwd: string): Keep {
  const folder = path.dirname(config);
  const { compilerOptions } = salvageJson(config);
  const options = isRecord(compilerOptions) ? compilerOptions : {};
  const outputFolders = [options['outDir'], options['declarationDir']]
    .filter((value) => typeof value === 'string')
    .map((value) => locate(folder, value.replace('${configDir}', '.')));
  const isSound = remedy !== undefined;
  const isKnown = isSound && (options['noEmit'] === true || typeof options['outDir'] === 'string');
  const inner = (isSound ? mappings : [])
    .flatMap((mapping) => (mapping.kind === 'discovered' ? mapping.home : []))
    .filter((home) => !isWithin(home, folder));
  const isInFolder = (file: string) => isWithin(folder, file) && !inner.some((home) => isWithin(home, file));
  return {
    matches: (file) => outputFolders.some((output) => isWithin(output, file)) || (!isKnown && isInFolder(file)),
    reason: `it may be an output of ${relativePath(cwd, config)}, which could not be read`,
  };
}

/** One problem for each cause, since many configs may extend one base or wait for one install. */
function problemsOf(failures: readonly Failure[]): Problem[] {
  const groups = groupBy(failures, ({ remedy, problem }) => remedy ?? JSON.stringify(problem));
  return [...groups.values()].flatMap(([first, ...others]) => {
    if (first?.remedy === undefined) return first?.problem ?? [];
    const skipped = others.length === 0 ? 'this project' : `${count(others.length + 1, 'project')} for this reason`;
    return { ...first.problem, message: `${first.problem.message} Skipped ${skipped}.` };
  });
}

interface Found {
  readonly cwd: string;
  readonly tsconfigs: Tsconfigs;
  readonly projects: readonly string[];
  readonly mappings: readonly Mapping[];
  readonly keeps: readonly Keep[];
}

/**
 * A config of the project's own is an error, and one that the search only came across is a warning. So is a missing
 * base, unless the user named the project or nothing else can be checked.
 */
export function sortFailures(
  failures: readonly Failure[],
  { cwd, tsconfigs, projects, mappings, keeps }: Found,
): Problems & { readonly onceChecked: Problems } {
  if (failures.length === 0) return { errors: [], warnings: [], onceChecked: { errors: [], warnings: [] } };
  const folders = new Set([cwd, ...workspaceFolders(cwd)]);
  const isOwn = (config: string) =>
    projects.length > 0
      ? projects.some((project) => isWithin(path.dirname(config), project))
      : folders.has(path.dirname(config));
  const referenced = projects.length > 0 ? new Set() : tsconfigs.withReferences(isOwn);
  const sorted = (checksOthers: boolean): Problems => {
    const isError = ({ config, remedy }: Failure) =>
      remedy !== undefined && checksOthers ? projects.includes(config) : isOwn(config) || referenced.has(config);
    return {
      errors: problemsOf(failures.filter(isError)),
      warnings: problemsOf(failures.filter((each) => !isError(each))),
    };
  };
  return { ...sorted(checksAnything(mappings, keeps)), onceChecked: sorted(true) };
}
