import path from 'node:path';
import type { VerdictContext } from '../../evidence/context';
import { isMap } from '../../evidence/output-group';
import { outputsOf } from '../../evidence/possible-sources';
import { isAmongSources } from '../../mapping/mapping';
import { isMarkedGenerated } from '../../support/header';
import { childOf, folderOf, nameOf } from '../../support/paths';
import { type Discovered, REMOVABLE } from '../candidate';
import { type Answer, rule, skipped, unknown } from '../rule';
import { hasOwnMap, sinceSourceLeft } from './tracked';

const newWork = (file: string) =>
  `git tracks the other outputs and has never seen ${nameOf(file)}, so it may be new work`;

/** Whether all that ties the files to the source is that other files of the two folders share their names too. */
const isByNames = ({ mapping: { learned } }: Discovered) =>
  learned?.from === 'mirror' || learned?.from === 'deleted-package';

const isMarked = ({ main }: Discovered, { stamps }: VerdictContext) =>
  main !== undefined && isMarkedGenerated(stamps.textOf(main));

/** The file is listed only where a step writes to its folder, since only there it really may be stale. */
function onlyByName(
  file: string,
  what: string,
  { mapping: { home }, source }: Discovered,
  { mentions }: VerdictContext,
): Answer {
  const reason = `${what}, and only its name shows that it is an output`;
  return mentions.isInNamedOutput(home, file) && !mentions.isInNamedOutput(home, source) ? reason : skipped(reason);
}

/** It may be stale if one project names both folders, and git ignores it. */
function outsideOutputFolders(file: string, { mapping, source }: Discovered, context: VerdictContext): Answer {
  const { ignores, mentions, show } = context;
  const { home, destRoot, sourceRoots } = mapping;
  const reason = `no output option that we know names ${show(folderOf(file))}; if a build writes it, declare that mapping`;
  const isNamed = [destRoot, ...sourceRoots].every((folder) => mentions.isInSteps(home, folder));
  const isTranslated = path.extname(file) !== path.extname(source);
  return isNamed && isTranslated && ignores.ignoredPart(file) !== undefined ? reason : skipped(reason);
}

/** The live outputs that git tracks, out of a sample. */
async function trackedPeers({ mapping }: Discovered, { history, surveyOf }: VerdictContext) {
  const { built } = await surveyOf(mapping);
  return built.flatMap(({ outputs }) => outputs).filter(({ file }) => history.isTracked(file));
}

async function ifTracked(tracked: readonly string[], candidate: Discovered, context: VerdictContext): Promise<Answer> {
  const { writers, show } = context;
  const { kind, mapping, source, isCopy } = candidate;
  const [file = ''] = tracked;
  const peers = await trackedPeers(candidate, context);
  // Some projects commit their declarations and nothing else, so like is compared with like.
  const odd = tracked.find((each) => !isMap(each) && !peers.some(({ suffix }) => each.endsWith(suffix)));
  if (isCopy ? peers.length === 0 && !mapping.learned : odd !== undefined)
    return skipped(`git tracks ${nameOf(odd ?? file)} and not the live outputs, so it may be hand-written`);
  if (mapping.learned?.lastWrittenMs !== undefined)
    return skipped(`no build step names ${show(mapping.destRoot)}, so it may be a copy that is kept on purpose`);

  if (isCopy) {
    if (!mapping.copiesFiles && !writers.copies(mapping.home, source, file))
      return onlyByName(file, 'git tracks it, no step copies it there', candidate, context);
  } else if (!hasOwnMap(candidate, context) && !isMarked(candidate, context)) {
    if (isByNames(candidate) || (isAmongSources(mapping) && kind !== 'not-built'))
      return onlyByName(file, 'git tracks it', candidate, context);
    if (kind !== 'not-built' && mapping.inputs.excludes?.(source))
      return `${mapping.origin} excludes its source, so it may be maintained by hand`;
    const unwritten = outputsOf(candidate).find(
      (each) => !each.always && !isMap(each.file) && tracked.includes(each.file),
    );
    if (unwritten && kind !== 'not-built')
      return `this build does not write ${nameOf(unwritten.file)}, so it may be hand-written`;
  }
  return sinceSourceLeft(tracked, candidate, context);
}

export const writtenByABuild = rule({
  name: 'written-by-a-build',
  kinds: REMOVABLE,
  example: 'Git tracks src/cart.js, and only its name ties it to the deleted templates/cart.hbs.',
  prepare: (context) => {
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
      if (tracked.length > 0) return ifTracked(tracked, candidate, context);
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
