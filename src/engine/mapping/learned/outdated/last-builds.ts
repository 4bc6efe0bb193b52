import { groupBy, unique } from '../../../support/collections';
import { modifiedMs } from '../../../support/disk';
import { THRESHOLDS } from '../../../support/limits';
import { below, childOf, fold, folderOf, isWithin, relativePath } from '../../../support/paths';
import { overlapping } from '../../lookup';
import { cleans, type DiscoveredMapping, type Outdated } from '../../mapping';
import { withLimits } from '../../destinations';
import { type Claims, claimsOf, pathOf } from '../../tsconfig/claims';
import { tsconfigMappings } from '../../tsconfig/mappings';
import { TsconfigReader } from '../../tsconfig/read';
import { treeOf } from '../trees';
import type { ChangedBuild } from './changed-builds';
import { type FormerBuild, isBuilt } from './former-build';
import type { TodaysBuilds } from './todays-builds';

const layoutOf = ({ destRoot, sourceRoots, emits }: DiscoveredMapping) =>
  JSON.stringify([destRoot, sourceRoots, emits]);

/** The mappings of the last build, from the options in its build info. */
function mappingsOf({ mapping, tsconfig, buildInfo }: ChangedBuild, claims: Claims, cwd: string): DiscoveredMapping[] {
  const files = new Set<string>();
  const config = new TsconfigReader(files).read(tsconfig);
  const builtMs = modifiedMs(buildInfo) ?? Infinity;
  // Otherwise it was built with flags that we cannot see, and will be again.
  if (!claims.options || ![...files].some((file) => (modifiedMs(file) ?? 0) > builtMs)) return [];
  const [rootDir] = claims.rootsOf({ ...mapping, isAmongSources: false });
  // The same goes for a build that no script shows. No flag leaves a source out, so that change still counts.
  const earlier = mapping.isNamed ? { ...config, options: { ...claims.options, rootDir }, mapped: undefined } : config;
  return tsconfigMappings(earlier, `the last build, as ${relativePath(cwd, buildInfo)} records it`);
}

/** The files that the build info claims, and that no build writes under today's configs. */
async function claimedAndDropped(
  former: DiscoveredMapping,
  { claims, buildInfo, known }: { claims: Claims; buildInfo: string; known: readonly DiscoveredMapping[] },
  builds: TodaysBuilds,
): Promise<Map<string, Outdated>> {
  const built = new Map([...claims.sources.values()].flat().map((source) => [fold(pathOf(source)), source]));
  const current = known.filter((mapping) => mapping.buildInfo === buildInfo);
  const latestMs = (modifiedMs(buildInfo) ?? 0) + THRESHOLDS.sameBuildMs;

  /** `resolveJsonModule` copies JSON, which goes only with a destination that is given up. */
  function copiedJson(file: string): string | undefined {
    if (!file.endsWith('.json') || known.some(({ destRoot }) => isWithin(destRoot, file))) return undefined;
    return former.sourceRoots.map((root) => childOf(root, below(former.destRoot, file))).find(builds.isFile);
  }

  async function isWrittenToday(file: string): Promise<boolean> {
    for (const mapping of known) {
      const source = builds.emitterOf(mapping, file)?.source;
      if (source === undefined) continue;
      if (mapping.inputs.matches(source) || built.get(fold(source))?.isRoot === false) return true;
      if ((await builds.imports(mapping, source)) !== 'no') return true;
    }
    return false;
  }

  const outdated = new Map<string, Outdated>();
  for (const [folder, names] of await treeOf(former.destRoot, () => false, builds.context)) {
    for (const file of names.map((name) => childOf(folder, name))) {
      if (builds.context.pacer.isDue()) await builds.context.pacer.pause();
      const source = builds.emitterOf(former, file)?.source ?? copiedJson(file);
      if (source === undefined || source === file || !built.has(fold(source)) || (await isWrittenToday(file))) continue;
      // A file that is newer than the build is another step's.
      if ((modifiedMs(file) ?? Infinity) > latestMs) continue;
      const stillCompiling = current.filter(({ inputs }) => inputs.matches(source));
      const today = builds.outputsOf(stillCompiling, source);
      const isInPlace = today.some((output) => folderOf(output) === folder);
      // No other tool takes over the map of a script that `tsc` still writes.
      const isLeftMap = today.includes(file.replace(/\.map$/, ''));
      if (isLeftMap || !builds.mayBeTakenOver(file, former, { current, isInPlace }))
        outdated.set(file, { source, from: 'build-info' });
    }
  }
  return outdated;
}

/**
 * What a tsconfig that has changed since its last build no longer writes. The build info holds the old options and
 * sources, so this needs no history, and a clean that runs before the next build finds it.
 */
export async function lastBuilds(
  changed: readonly ChangedBuild[],
  { cwd, known }: { readonly cwd: string; readonly known: readonly DiscoveredMapping[] },
  builds: TodaysBuilds,
): Promise<FormerBuild[]> {
  const former: FormerBuild[] = [];
  const byBuildInfo = groupBy(known, ({ buildInfo }) => buildInfo);
  for (const build of changed) {
    const { buildInfo } = build;
    const claims = claimsOf(buildInfo);
    if (!claims) continue;
    const own = byBuildInfo.get(buildInfo) ?? [];
    const isExcluded = [...claims.sources.values()]
      .flat()
      .some((source) => source.isRoot && !own.some(({ inputs }) => inputs.matches(pathOf(source))));
    for (const earlier of mappingsOf(build, claims, cwd)) {
      const mapping = withLimits(earlier, cwd, builds.context.listings);
      const isSame = own.some((each) => layoutOf(each) === layoutOf(mapping));
      if (!cleans(mapping) || !isWithin(cwd, mapping.destRoot) || (isSame && !isExcluded)) continue;
      const evidence = {
        claims,
        buildInfo,
        known: unique([...own, ...overlapping(known, mapping.destRoot)]).filter(isBuilt),
      };
      former.push({ mapping, outdated: await claimedAndDropped(mapping, evidence, builds), from: 'former-config' });
    }
  }
  return former;
}
