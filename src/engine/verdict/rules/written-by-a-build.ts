import path from 'node:path';
import type { VerdictContext } from '../../evidence/context';
import { isAmongSources } from '../../mapping/mapping';
import { childOf, folderOf, nameOf } from '../../support/paths';
import { type Discovered, REMOVABLE } from '../candidate';
import { type Answer, rule, skipped, unknown } from '../rule';
import { doubtOfTracked, hasOwnMap, isByNames, isMarked, onlyByName, trackedPeers } from './signs-of-a-build';
import { sinceSourceLeft } from './tracked';

const newWork = (file: string) =>
  `git tracks the other outputs and has never seen ${nameOf(file)}, so it may be new work`;

/** It may be stale if one project names both folders, and git ignores it. */
function outsideOutputFolders(file: string, { mapping, source }: Discovered, context: VerdictContext): Answer {
  const { ignores, mentions, show } = context;
  const { home, destRoot, sourceRoots } = mapping;
  const reason = `no output option that we know names ${show(folderOf(file))}; if a build writes it, declare that mapping`;
  const isNamed = [destRoot, ...sourceRoots].every((folder) => mentions.isInSteps(home, folder));
  const isTranslated = path.extname(file) !== path.extname(source);
  return isNamed && isTranslated && ignores.ignoredPart(file) !== undefined ? reason : skipped(reason);
}

export const writtenByABuild = rule({
  name: 'written-by-a-build',
  kinds: REMOVABLE,
  example: 'Git tracks src/cart.js, and only its name ties it to the deleted templates/cart.hbs.',
  prepare(context) {
    const { history, ignores, mentions, show } = context;
    const isIgnored = (file: string) => ignores.ignoredPart(file) !== undefined;

    /** A file that git neither tracks nor ignores stands out where the outputs are tracked or ignored. */
    async function ifNew(file: string, candidate: Discovered): Promise<Answer> {
      const { mapping, isCopy } = candidate;
      const { destRoot, learned } = mapping;
      const [name, ending] = [nameOf(file), path.extname(file)];
      if (isByNames(candidate) && !isCopy && !learned?.wasIgnored && !isMarked(candidate, context))
        return onlyByName(file, `git does not ignore ${name}`, candidate, context);
      if ([destRoot, folderOf(file)].some((folder) => isIgnored(childOf(folder, `any-name${ending}`))))
        return `git ignores the live outputs and not ${name}, so it may be hand-written`;
      const isAmongTracked = history.tracksAny(destRoot, ending) || (await trackedPeers(candidate, context)).length > 0;
      return isAmongTracked ? newWork(file) : undefined;
    }

    /** An ignore rule says nothing of a file where the outputs are committed in spite of it. */
    async function ifIgnored(file: string, candidate: Discovered): Promise<Answer> {
      if (!history.tracksAny(candidate.mapping.destRoot, path.extname(file))) return undefined;
      const isForced = (await trackedPeers(candidate, context)).some((peer) => isIgnored(peer.file));
      return isForced ? newWork(file) : undefined;
    }

    return async (candidate) => {
      const { mapping, files, source, proof, isCopy, main = files[0] ?? '' } = candidate;
      const reach = history.reach(source);
      const isPartial = reach === 'shallow' || reach === 'unreadable';
      if (mapping.learned && !proof && !(isPartial && files.every(isIgnored)))
        return skipped('no source found; it may be copied or generated');

      const tracked = files.filter((file) => history.isTracked(file));
      if (tracked.length > 0)
        return (await doubtOfTracked(tracked, candidate, context)) ?? sinceSourceLeft(tracked, candidate, context);
      const isInOutputFolder = () =>
        isAmongSources(mapping)
          ? ignores.ignoredPart(main) === main
          : mentions.isInOutputFolder(mapping.home, main, source);
      if (!hasOwnMap(candidate, context)) {
        if (mapping.learned?.from === 'mirror' && !isCopy && !isInOutputFolder())
          return outsideOutputFolders(main, candidate, context);
        const fresh = files.find((file) => !isIgnored(file));
        const doubt = fresh === undefined ? await ifIgnored(main, candidate) : await ifNew(fresh, candidate);
        if (doubt) return doubt;
      }
      // Only history tells a deleted package from a vendored one, and a learned build's stale file from a generated one.
      const needsHistory = mapping.learned && (!proof || (candidate.kind === 'package-gone' && proof.from !== 'git'));
      return needsHistory && isPartial
        ? unknown(`git lacks the history that would tell if ${show(source)} existed`)
        : undefined;
    };
  },
});
