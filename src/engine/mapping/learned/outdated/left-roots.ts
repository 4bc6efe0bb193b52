import { groupBy, unique } from '../../../support/collections';
import { childOf, commonFolder, folderOf, isWithin } from '../../../support/paths';
import { overlapping } from '../../lookup';
import { cleans, type DiscoveredMapping } from '../../mapping';
import type { Mirror } from '../mirrors';
import { treeOf } from '../trees';
import { type FormerBuild, isBuilt } from './former-build';
import { outdatedFiles } from './outdated-files';
import type { TodaysBuilds } from './todays-builds';

/**
 * The root that an import has moved the build up to, as `../shared/x.ts` does for `src/a.ts`. It is looked for only
 * where the inputs have outputs under two roots. With an alias, it is not certain that the import is still there.
 */
async function importedRoot(mapping: DiscoveredMapping, builds: TodaysBuilds) {
  const { destRoot, sourceRoots, inputs } = mapping;
  const own = sourceRoots.at(-1);
  if (own === undefined || sourceRoots.length === 1) return undefined;
  const tree = await treeOf(destRoot, () => false, builds.context);
  const files = [...tree].flatMap(([folder, names]) => names.map((name) => childOf(folder, name)));
  const mirrored = [];
  for (const root of sourceRoots) {
    const rooted = { ...mapping, sourceRoots: [root] };
    const sources = await builds.context.pacer.map(files, (file) => builds.emitterOf(rooted, file)?.source ?? []);
    mirrored.push({ root, sources: unique(sources.flat()) });
  }
  const inUse = mirrored.filter(({ sources }) => sources.some(inputs.matches));
  for (const { root, sources } of inUse.length > 1 ? inUse : []) {
    const outside = sources.filter((source) => root !== own && commonFolder(own, folderOf(source)) === root);
    const answers = await Promise.all(outside.map((source) => builds.imports(mapping, source)));
    const isRead = outside.some((source, at) => answers[at] === 'maybe' && builds.lastRead(mapping, source));
    if (answers.includes('yes') || isRead) return { root, isCertain: true };
    if (answers.includes('maybe')) return { root, isCertain: false };
  }
  return undefined;
}

/** With no `rootDir`, `tsc` moves the root by itself when a file outside it comes or goes. These are the roots that it left. */
export async function leftRoots(
  known: readonly DiscoveredMapping[],
  mirrors: readonly Mirror[],
  builds: TodaysBuilds,
): Promise<FormerBuild[]> {
  const former: FormerBuild[] = [];
  const mirrorsOf = groupBy(mirrors, ({ destRoot }) => destRoot);
  for (const mapping of known.filter((each) => each.hasInferredRoot && cleans(each))) {
    const { destRoot, sourceRoots } = mapping;
    const sharing = overlapping(known, destRoot);
    const deeper = (mirrorsOf.get(destRoot) ?? [])
      .filter((mirror) => sourceRoots.some((root) => isWithin(root, mirror.sourceRoot)))
      .map(({ sourceRoot }) => sourceRoot);
    const imported = await importedRoot(mapping, builds);
    // The last root of a mapping is that of its inputs. Any further up is a guess from the destination's folders.
    const kept = sharing
      .filter((other) => other.destRoot === destRoot && (!imported || other.tsconfig !== mapping.tsconfig))
      .map((other) => other.sourceRoots.at(-1));
    if (imported?.isCertain) kept.push(imported.root);
    for (const root of unique([...deeper, ...sourceRoots]).filter((each) => !kept.includes(each))) {
      const without = (each: DiscoveredMapping) => ({
        ...each,
        sourceRoots: each.destRoot === destRoot ? each.sourceRoots.filter((other) => other !== root) : each.sourceRoots,
      });
      const left = { ...mapping, sourceRoots: [root], origin: `an earlier root of ${mapping.origin}` };
      const current = imported?.isCertain ? { ...mapping, sourceRoots: [imported.root] } : without(mapping);
      const comparison = {
        current: [current].filter(isBuilt),
        all: sharing.map(without).filter(isBuilt),
        isRootKnown: imported?.isCertain,
      };
      former.push({ mapping: left, outdated: await outdatedFiles(left, comparison, builds), from: 'former-root' });
    }
  }
  return former;
}
