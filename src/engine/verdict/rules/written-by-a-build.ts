import path from 'node:path';
import type { VerdictContext } from '../../evidence/context';
import { isMap, isMapped } from '../../evidence/output-group';
import { outputsOf } from '../../evidence/possible-sources';
import { blobTest } from '../../history/blob-ids';
import { isAmongSources } from '../../mapping/mapping';
import { isMarkedGenerated } from '../../support/header';
import { childOf, folderOf, nameOf } from '../../support/paths';
import { mapAddressIn } from '../../support/source-map';
import { lastBuiltIn } from '../ask-git';
import { type Candidate, type Discovered, REMOVABLE } from '../candidate';
import { type Answer, rule, skipped, unknown } from '../rule';

/** Whether the script itself points to a map that names the source. A map beside it may be left over. */
const hasOwnMap = (candidate: Candidate, { stamps }: VerdictContext) =>
  isMapped(candidate) && (!candidate.main || mapAddressIn(stamps.textOf(candidate.main)) !== undefined);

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

/** A tracked output goes only if this branch had its source, and it has not changed since that source left. */
export function sinceSourceLeft(tracked: readonly string[], candidate: Candidate, context: VerdictContext): Answer {
  const { history, sources, versions, show } = context;
  const { kind, source } = candidate;
  const commit = lastBuiltIn(candidate, context);
  // An orphan can be a source without being in git.
  if (commit === undefined || !(kind === 'not-built' || sources.isGone(source) || versions.blobOf(source, commit))) {
    if (history.reach(source) !== 'whole')
      return unknown('git tracks it, and lacks the history that would tell if it is stale');
    const reason = `git tracks it, and has no record of building it from ${show(source)} on this branch`;
    const mayBeStale = kind === 'not-built' || hasOwnMap(candidate, context);
    return mayBeStale ? reason : skipped(reason);
  }
  const changedSince = (when: string) => tracked.find((file) => !blobTest(file)([versions.blobOf(file, when) ?? '']));
  const changed = changedSince(commit);
  if (changed === undefined) return undefined;
  // The commit that deleted the source may also hold its last build. A change after that is somebody else's.
  const reason = `${nameOf(changed)} has changed since, so it may be maintained by hand now`;
  return candidate.proof?.commit !== undefined && changedSince(candidate.proof.commit) ? skipped(reason) : reason;
}

async function ifTracked(tracked: readonly string[], candidate: Discovered, context: VerdictContext): Promise<Answer> {
  const { history, surveyOf, writers, show } = context;
  const { kind, mapping, source, isCopy } = candidate;
  const [file = ''] = tracked;
  const peers = (await surveyOf(mapping)).built
    .flatMap(({ outputs }) => outputs)
    .filter((each) => history.isTracked(each.file));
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
    function ifNew(file: string, candidate: Discovered): Answer {
      const { mapping, isCopy } = candidate;
      const { destRoot, learned } = mapping;
      const [name, ending] = [nameOf(file), path.extname(file)];
      if (isByNames(candidate) && !isCopy && !learned?.wasIgnored && !isMarked(candidate, context))
        return onlyByName(file, `git does not ignore ${name}`, candidate, context);
      if ([destRoot, folderOf(file)].some((folder) => isIgnored(childOf(folder, `any-name${ending}`))))
        return `git ignores the live outputs and not ${name}, so it may be hand-written`;
      const isAmongTracked = history.tracksAny(destRoot, ending);
      return isAmongTracked
        ? `git tracks the other outputs and has never seen ${name}, so it may be new work`
        : undefined;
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
        isAmongSources(mapping) ? ignores.ignoredPart(main) === main : mentions.isInOutputFolder(mapping.home, main);
      if (!hasOwnMap(candidate, context)) {
        if (mapping.learned?.from === 'mirror' && !isCopy && !isInOutputFolder())
          return skipped(`nothing gives ${show(folderOf(main))} as an output folder`);
        const fresh = files.find((file) => !isIgnored(file));
        const doubt = fresh === undefined ? undefined : ifNew(fresh, candidate);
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
