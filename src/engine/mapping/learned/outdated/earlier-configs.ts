import path from 'node:path';
import type { Repository } from '../../../history/repository';
import { groupBy, remember, unique } from '../../../support/collections';
import { modifiedMs } from '../../../support/disk';
import { FolderIndex } from '../../../support/folder-index';
import { childOf, isWithin, relativePath } from '../../../support/paths';
import { CleanDestError } from '../../../support/problems';
import { withLimits } from '../../destinations';
import { overlapping } from '../../lookup';
import { cleans, type DiscoveredMapping } from '../../mapping';
import { type ConfigFiles, configsOnDisk, TsconfigReader } from '../../tsconfig/read';
import type { Mirror } from '../mirrors';
import type { BesideSources } from './beside-sources';
import { earlierMappings, type Version } from './earlier-mappings';
import { type FormerBuild, isBuilt } from './former-build';
import { outdatedFiles } from './outdated-files';
import type { BuildContext, TodaysBuilds } from './todays-builds';

/** Where the reflog cannot tell which commit was built, so many earlier versions of a config are tried. */
const MAX_VERSIONS = 6;

export interface Search extends BuildContext {
  readonly mirrors: readonly (Mirror & { readonly home: string })[];
  readonly leftovers: readonly string[];
  readonly besideSources: readonly BesideSources[];
}

/** A package with files that are older than its configuration, and that today's would not write. */
interface Hint {
  readonly home: string;
  readonly current: readonly DiscoveredMapping[];
  readonly tsconfigs: readonly string[];
  readonly configs: readonly string[];
  readonly timesMs: readonly number[];
}

const newest = (files: readonly string[]) => Math.max(0, ...files.map((file) => modifiedMs(file) ?? 0));

function hintOf(
  place: Pick<Hint, 'home' | 'current' | 'tsconfigs'>,
  files: readonly string[],
  from: ConfigFiles,
): Hint[] {
  const read = new Set([childOf(place.home, 'package.json')]);
  const reader = new TsconfigReader(read, from);
  try {
    for (const tsconfig of place.tsconfigs) reader.read(tsconfig);
  } catch (error) {
    // Discovery has reported it, and today's build is unknown.
    if (error instanceof CleanDestError) return [];
    throw error;
  }
  const configs = [...read];
  const changedMs = newest(configs);
  const timesMs = files.flatMap((file) => modifiedMs(file) ?? []).filter((time) => time < changedMs);
  return timesMs.length > 0 ? [{ ...place, configs, timesMs }] : [];
}

function hintsOf(known: readonly DiscoveredMapping[], { mirrors, leftovers }: Search, from: ConfigFiles): Hint[] {
  const samples = new FolderIndex(leftovers, String);
  const pairs = new FolderIndex(
    mirrors.flatMap((mirror) => mirror.pairs.filter(({ language }) => language).map((pair) => ({ ...pair, mirror }))),
    ({ source }) => source,
  );
  return [...groupBy(known, ({ home }) => home)].flatMap(([home, current]) => {
    const isCompiled = ({ source }: { source: string }) =>
      current.some(({ emits }) => emits.some((emit) => source.endsWith(emit.source)));
    const mirrored = groupBy(pairs.inside(home).filter(isCompiled), ({ mirror }) => mirror);
    const files = [
      ...unique(current.flatMap(({ destRoot }) => samples.inside(destRoot))),
      ...[...mirrored.values()].flatMap((alike) => alike.slice(0, 3).map(({ output }) => output)),
    ];
    if (files.length === 0 || !current.some(cleans)) return [];
    return hintOf({ home, current, tsconfigs: unique(current.flatMap(({ tsconfig }) => tsconfig ?? [])) }, files, from);
  });
}

/** The commits that may have been built: those checked out when the files were written, or else the last few configs. */
async function versionsOf(
  hints: readonly Hint[],
  repository: Repository,
  nameOf: (file: string) => string | undefined,
) {
  const commits = new Map<Hint, Set<string>>();
  for (const hint of hints) {
    const checkouts = await Promise.all(hint.timesMs.map((time) => repository.checkoutsAt(time)));
    commits.set(hint, new Set(checkouts.flat().slice(0, 50)));
  }
  const open = hints
    .filter((hint) => commits.get(hint)?.size === 0)
    .map((hint) => ({
      names: hint.configs.flatMap((file) => nameOf(file) ?? []),
      found: remember(commits, hint, () => new Set()).add('HEAD'),
    }));
  const readers = groupBy(
    open.flatMap(({ names, found }) => names.map((name) => ({ name, found }))),
    ({ name }) => name,
  );
  await repository.log(
    [...readers.keys()],
    ({ file, commit, status }) => {
      for (const { found } of readers.get(file) ?? [])
        if (status !== 'A' && found.size <= MAX_VERSIONS) found.add(`${commit}^`);
    },
    () => open.every(({ found }) => found.size > MAX_VERSIONS),
  );
  return hints.flatMap((hint) =>
    [...(commits.get(hint) ?? [])].map((commit): Version & { hint: Hint } => ({
      home: hint.home,
      commit,
      tsconfigs: hint.tsconfigs,
      configs: hint.configs,
      hint,
    })),
  );
}

/** The builds that earlier versions of the configs in git describe, each with the outputs that it left. */
export async function earlierConfigs(
  { cwd, known }: { readonly cwd: string; readonly known: readonly DiscoveredMapping[] },
  search: Search,
  builds: TodaysBuilds,
): Promise<FormerBuild[]> {
  const former: FormerBuild[] = [];
  const onDisk = configsOnDisk();
  const hints = [
    ...search.besideSources.flatMap(({ home, tsconfigs, scripts }) =>
      hintOf({ home, tsconfigs, current: known.filter((each) => each.home === home) }, scripts.slice(0, 20), onDisk),
    ),
    ...hintsOf(known, search, onDisk),
  ];
  const origin = (file: string) => `an earlier version of ${relativePath(cwd, file)}`;
  const earlier =
    hints.length === 0
      ? undefined
      : await search.records.history.inRepository(cwd, async ({ repository }, nameOf) => {
          const versions = await versionsOf(hints, repository, nameOf);
          const mappings = await earlierMappings(versions, repository, nameOf, origin);
          return versions.flatMap((version) =>
            (mappings.get(version) ?? []).map(({ mapping, isFromScript }) => ({
              isFromScript,
              mapping: withLimits(mapping, cwd, search.listings),
              hint: version.hint,
              commit: version.commit,
            })),
          );
        });
  const keyOf = ({ destRoot, sourceRoots, emits, inputs }: DiscoveredMapping) =>
    JSON.stringify([destRoot, sourceRoots, emits, inputs.patterns]);
  const seen = new Set(hints.flatMap(({ current }) => current.filter(isBuilt).map(keyOf)));
  for (const { mapping, isFromScript, hint, commit } of earlier ?? []) {
    const key = keyOf(mapping);
    if (!cleans(mapping) || seen.has(key) || !isWithin(cwd, mapping.destRoot)) continue;
    seen.add(key);
    // package.json changes often, and only matters to a build that its scripts describe.
    const isScripted =
      isFromScript ||
      !(mapping.isAmongSources || hint.current.filter(isBuilt).some(({ tsconfig }) => tsconfig === mapping.tsconfig));
    const changedMs = newest(hint.configs.filter((file) => isScripted || path.basename(file) !== 'package.json'));
    const comparison = {
      current: hint.current.filter(isBuilt),
      all: overlapping(known, mapping.destRoot).filter(isBuilt),
      changedMs,
    };
    former.push({ mapping, outdated: await outdatedFiles(mapping, comparison, builds), from: 'former-config', commit });
  }
  return former;
}
