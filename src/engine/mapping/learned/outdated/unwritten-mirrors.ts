import { modifiedMs } from '../../../support/disk';
import { THRESHOLDS } from '../../../support/limits';
import { isWithin, nameOf } from '../../../support/paths';
import { bySourceRoot, overlapping } from '../../lookup';
import { cleans, type DiscoveredMapping } from '../../mapping';
import { isKeptCopy } from '../../names';
import type { Mirror } from '../mirrors';
import { type FormerBuild, isBuilt } from './former-build';
import { outdatedFiles } from './outdated-files';
import type { TodaysBuilds } from './todays-builds';

/**
 * A cache may hold `dist/src/a.js` or `lib/a.js` from before `rootDir` or `outDir` changed. A shallow clone cannot show
 * that, so such a tree is unsure if git ignores it, nothing names it, and the last build passed it over.
 */
export async function unwrittenMirrors(
  mirrors: readonly Mirror[],
  known: readonly DiscoveredMapping[],
  builds: TodaysBuilds,
): Promise<FormerBuild[]> {
  const { history, ignores, mentions } = builds.context.records;
  const all = known.filter(isBuilt);
  const former: FormerBuild[] = [];
  for (const { destRoot, sourceRoot, pairs } of mirrors) {
    const { source, output } = pairs.find(({ language }) => language) ?? {};
    const compiling = bySourceRoot(all)
      .around(source ?? destRoot)
      .map(({ mapping }) => mapping)
      .filter((each) => each.kind === 'discovered')
      .find((each) => each.compiler === 'tsc' && cleans(each) && each.inputs.matches(source ?? ''));
    if (source === undefined || output === undefined || !compiling || compiling.isAmongSources) continue;
    const { home } = compiling;
    const isNamed = isWithin(compiling.destRoot, destRoot)
      ? mentions.isUsedWhole(home, compiling.destRoot)
      : mentions.isPublished(home, destRoot) || mentions.isInSteps(home, destRoot);
    const builtMs = Math.min(...builds.outputsOf([compiling], source).map((file) => modifiedMs(file) ?? 0));
    const isOlder = (modifiedMs(output) ?? Infinity) + THRESHOLDS.earlierBuildMs < builtMs;
    if (!isOlder || isNamed || isKeptCopy(nameOf(destRoot)) || ignores.ignoredPart(output) === undefined) continue;
    await history.open([output]);
    if (history.reach(output) !== 'shallow') continue;
    const mapping = {
      ...compiling,
      destRoot,
      sourceRoots: [sourceRoot],
      origin: `earlier options of ${compiling.origin}`,
    };
    const found = await outdatedFiles(mapping, { current: [compiling], all: overlapping(all, destRoot) }, builds);
    const outdated = new Map(
      [...found].map(([file, each]) => [file, { ...each, from: 'layout', needsHistory: true } as const]),
    );
    former.push({ mapping, outdated, from: 'former-config' });
  }
  return former;
}
