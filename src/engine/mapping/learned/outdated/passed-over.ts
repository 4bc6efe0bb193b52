import { groupBy, once } from '../../../support/collections';
import { modifiedMs } from '../../../support/disk';
import { FolderIndex } from '../../../support/folder-index';
import { THRESHOLDS } from '../../../support/limits';
import { below, childOf } from '../../../support/paths';
import { sourcesOfMap } from '../../../support/source-map';
import { isTest } from '../../../support/walk';
import { overlapping } from '../../lookup';
import { cleans, type DiscoveredMapping, type Outdated } from '../../mapping';
import { isDeclaration, sourceNames } from '../../rules';
import { treeOf } from '../trees';
import { type FormerBuild, isBuilt } from './former-build';
import { pointsToMap } from './outdated-files';
import type { TodaysBuilds } from './todays-builds';

const timeOf = (file: string) => modifiedMs(file) ?? Infinity;
const isClearlyBefore = (file: string, ms: number) => timeOf(file) + THRESHOLDS.earlierBuildMs < ms;

/** Makes the test of one destination's files, each of which has a source, against what today's options write. */
function outdatedTest(mapping: DiscoveredMapping, known: readonly DiscoveredMapping[], builds: TodaysBuilds) {
  const { home, destRoot, rules, sourceRoots } = mapping;
  const { writers, mentions } = builds.context.records;
  const sharing = overlapping(known, destRoot);
  const built = sharing.filter(isBuilt);
  const isAlone = once(() => writers.onlyCopy(home));
  const tree = once(() => treeOf(destRoot, () => false, builds.context));
  const isInputsOutput = (file: string, among: readonly DiscoveredMapping[]) =>
    among.some((each) => each.inputs.matches(builds.emitterOf(each, file)?.source ?? ''));
  const lastBuildMs = once(async () => {
    const firsts = [...(await tree())].flatMap(([folder, names]) =>
      names.slice(0, 5).map((name) => childOf(folder, name)),
    );
    const written = firsts.slice(0, 100).filter((file) => isInputsOutput(file, built));
    return Math.max(0, ...written.map((file) => modifiedMs(file) ?? 0));
  });

  /** `src/a.test.ts` is excluded, and no import brings it in. Only build info proves that. */
  async function ofExcluded(file: string, source: string): Promise<Outdated | undefined> {
    if (!isAlone() && mentions.isInSteps(home, destRoot)) return undefined;
    const isUnread = built.every(
      (each) =>
        builds.lastRead(each, source) === false &&
        timeOf(file) <= timeOf(each.buildInfo ?? '') + THRESHOLDS.sameBuildMs,
    );
    // A build that is not incremental writes every output each time.
    if (!isUnread && !isTest(below(destRoot, file)) && !isClearlyBefore(file, await lastBuildMs())) return undefined;
    const imports = await Promise.all(built.map((each) => builds.imports(each, source)));
    if (imports.includes('yes') || (imports.includes('maybe') && !isUnread)) return undefined;
    return isUnread && isAlone() ? { source, from: 'build-info' } : { source, from: 'layout', needsHistory: true };
  }

  /** The source is compiled, and no option asks for this map or declaration. */
  function ofUnasked(file: string, source: string): Outdated | undefined {
    const base = file.replace(/\.map$/, '');
    const today = builds.outputsOf(built, source);
    const isLeftMap = base !== file && today.includes(base);
    if (isLeftMap ? pointsToMap(base) : !isDeclaration(base)) return undefined;
    const isOwnMap = () => sourcesOfMap(file).some(({ paths }) => paths.includes(source));
    if (isLeftMap && isAlone() && isOwnMap()) return { source, from: 'source-map' };
    const isOlder = today.length > 0 && today.every((output) => isClearlyBefore(file, timeOf(output)));
    const mayBeWritten = !isLeftMap && !isAlone() && mentions.isInSteps(home, destRoot);
    return isOlder && !mayBeWritten ? { source, from: 'layout', needsHistory: true } : undefined;
  }

  async function test(file: string): Promise<Outdated | undefined> {
    const isWritten = built.some((each) => {
      const source = builds.emitterOf(each, file)?.source;
      return source !== undefined && builds.compiles(each, source);
    });
    const relative = below(destRoot, file);
    const sourcesNamed = (names: readonly string[]) =>
      sourceRoots.flatMap((root) => names.map((name) => childOf(root, name))).filter(builds.isFile);
    const [source] = isWritten ? [] : sourcesNamed(sourceNames(rules, relative));
    // A file of the same name among the sources makes it a copy.
    if (source === undefined || sourcesNamed([relative]).length > 0) return undefined;
    const isCompiled = built.some((each) => builds.compiles(each, source));
    const found = isCompiled ? ofUnasked(file, source) : await ofExcluded(file, source);
    // A tsconfig that no script builds may still be built by hand.
    return found && isInputsOutput(file, sharing) ? { ...found, needsHistory: true } : found;
  }
  return { test, tree };
}

/**
 * What today's config and the disk show that the build no longer writes, with no earlier config to compare with.
 * `leftovers` are the scan's samples. A file that only history could settle is listed only where that is cut short.
 */
export async function passedOver(
  leftovers: readonly string[],
  known: readonly DiscoveredMapping[],
  builds: TodaysBuilds,
): Promise<FormerBuild[]> {
  const { history } = builds.context.records;
  const apart = known.filter(
    (each) => each.compiler === 'tsc' && cleans(each) && isBuilt(each) && !each.isAmongSources,
  );
  const former: FormerBuild[] = [];
  const byPlace = new FolderIndex(leftovers, String);
  for (const [destRoot, [mapping]] of leftovers.length === 0 ? [] : groupBy(apart, (each) => each.destRoot)) {
    const samples = byPlace.inside(destRoot);
    if (!mapping || samples.length === 0) continue;
    const { test, tree } = outdatedTest(mapping, known, builds);
    const signs = (await Promise.all(samples.map(test))).filter((found) => found !== undefined);
    if (signs.length === 0) continue;
    await history.open(samples);
    const isCutShort = samples.some((file) => history.reach(file) === 'shallow');
    const outdated = new Map<string, Outdated>();
    for (const [folder, names] of await tree()) {
      for (const file of names.map((name) => childOf(folder, name))) {
        if (builds.context.pacer.isDue()) await builds.context.pacer.pause();
        const found = await test(file);
        if (found && (isCutShort || !found.needsHistory)) outdated.set(file, found);
      }
    }
    former.push({
      mapping: { ...mapping, origin: `earlier options of ${mapping.origin}` },
      outdated,
      from: 'former-config',
    });
  }
  return former;
}
