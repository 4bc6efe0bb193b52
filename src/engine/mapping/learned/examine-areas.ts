import { FolderIndex } from '../../support/folder-index';
import { nearest } from '../../support/paths';
import { byDestination } from '../lookup';
import { cleans, type DiscoveredMapping, isAmongSources, type Project } from '../mapping';
import { type findAreas, isMentioned } from './areas';
import { copyStepMappings } from './copy-steps';
import { deletedPackages } from './deleted-packages';
import type { LearnContext, Unexplained } from './trees';
import { isNamedByMap } from './mirrors';
import { mappingOf } from './mirror-mapping';
import type { BesideSources } from './outdated/beside-sources';
import { droppedFormats, type Shown } from './outdated/dropped-formats';
import { formerBuilds } from './outdated/former-builds';
import { mirrorSearch } from './search';
import { deletedInSharedFolders } from './shared-outputs';
import { isFolderOfPage, siteMappings } from './sites';
import { classifyMirror } from './classify-mirror';

interface Places extends ReturnType<typeof findAreas> {
  readonly besideSources: readonly BesideSources[];
  readonly scanning: Promise<Unexplained>;
}

/** The mappings of the mirrors, the former builds and the deleted packages that these places show. */
export async function examineAreas(
  project: Project,
  { areas, emptied, outputNames, besideSources, scanning }: Places,
  context: LearnContext,
): Promise<DiscoveredMapping[]> {
  const { cwd, mappings } = project;
  const { mentions } = context.records;
  const search = { ...context, project, outputNames, homes: new FolderIndex(project.searched?.homes ?? [], String) };
  const ignored = areas.filter(({ kind }) => kind === 'ignored').map(({ root }) => root);
  const { inAreas, amongUnmatched, sourcesOf } = mirrorSearch(project, { ...context, ignored });
  const [deleted, { leftovers }, inKnown] = await Promise.all([
    deletedPackages(emptied, search),
    scanning,
    scanning.then(({ unmatched }) => amongUnmatched(unmatched)),
  ]);

  // A folder that nothing names is only looked at in case an earlier config did.
  const compiled = new Set(mappings.flatMap((mapping) => (mapping.kind === 'discovered' ? mapping.home : [])));
  const deletedHomes = new Set(deleted.map(({ home }) => home));
  const open = areas
    .filter(({ root }) => nearest(root, deletedHomes) === undefined)
    .filter((area) => compiled.has(area.home) || isMentioned(area, context.records));
  const found = [...(await inAreas(open)), ...inKnown];
  const builds = found.map(({ sourceRoot, destRoot }) => ({ sourceRoots: [sourceRoot], destRoot }));
  const shared = await deletedInSharedFolders([...mappings, ...builds], search);
  // What a deleted package left may mirror a live one, since packages share their files' names.
  const mirrors = found.filter((mirror) => byDestination(shared).around(mirror.destRoot).length === 0);
  const former = await formerBuilds(project, { ...context, leftovers, mirrors, besideSources });

  const isOutdated = (output: string) =>
    byDestination(former)
      .around(output)
      .some(({ learned }) => learned?.outdated?.has(output));
  const apart = mappings.filter((mapping) => cleans(mapping) && !isAmongSources(mapping));
  const accepted = new FolderIndex(apart, ({ destRoot }) => destRoot);
  const mentioned = open.filter((area) => isMentioned(area, context.records));
  const sites = await siteMappings(mentioned, project, { ...context, sourcesOf });
  const current = [...sites];
  const shown: Shown[] = [];
  for (const mirror of mirrors.filter(({ pairs }) => !pairs.some(({ output }) => isOutdated(output)))) {
    const learned = classifyMirror(mirror, accepted.around(mirror.destRoot), context.records);
    if (!learned || isFolderOfPage(mirror, sites)) continue;
    const mapping = mappingOf(mirror, { cwd, home: mirror.home, learned });
    const overlaps = () => accepted.around(mirror.destRoot).length + accepted.inside(mirror.destRoot).length > 0;
    const { home, sourceRoot, pairs, doubt } = mirror;
    // `types/cart.ts` is no source of `dist/cart.js` unless a build reads `types`.
    const isRead =
      mentions.isSourceFolder(home, sourceRoot) || pairs.every(({ language }) => !language) || pairs.some(isNamedByMap);
    // `test/a.ts` keeps `dist/a.js` live only if a build step names `test`.
    const mayExplain = doubt !== 'chance' || mentions.isInSteps(home, sourceRoot);
    if (doubt === undefined && isRead) {
      current.push(mapping);
      accepted.add(mapping);
      // The outputs of sources that moved are all old too, and git proves those stale.
      if (learned.isCurrent && learned.lastWrittenMs !== 0) shown.push({ mapping, pairs: mirror.pairs });
    } else if (mayExplain && learned.isCurrent && overlaps()) {
      current.push({ ...mapping, emits: [], learned: undefined });
    }
  }
  current.push(...copyStepMappings(project, accepted, context.records));
  const dropped = await droppedFormats(shown, { project, accepted: accepted.items }, context);
  // A backup outside every destination is left out of the plan altogether.
  const isBackup = ({ learned, destRoot }: DiscoveredMapping) =>
    learned?.lastWrittenMs === 0 && accepted.around(destRoot).every((other) => other.destRoot === destRoot);
  return [...current.filter((mapping) => !isBackup(mapping)), ...former, ...dropped, ...deleted, ...shared];
}
