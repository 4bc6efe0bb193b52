import type { VerdictContext } from '../../evidence/context';
import { isMap, isMapped } from '../../evidence/output-group';
import { outputsOf } from '../../evidence/possible-sources';
import { isAmongSources } from '../../mapping/mapping';
import { isMarkedGenerated } from '../../support/header';
import { nameOf } from '../../support/paths';
import { mapAddressIn } from '../../support/source-map';
import type { Candidate, Discovered } from '../candidate';
import { type Answer, skipped } from '../rule';

/** Whether the script itself points to a map that names the source. A map beside it may be left over. */
export const hasOwnMap = (candidate: Candidate, { stamps }: VerdictContext) =>
  isMapped(candidate) && (!candidate.main || mapAddressIn(stamps.textOf(candidate.main)) !== undefined);

/** Whether all that ties the files to the source is that other files of the two folders share their names too. */
export const isByNames = ({ mapping: { learned } }: Discovered) =>
  learned?.from === 'mirror' || learned?.from === 'deleted-package';

export const isMarked = ({ main }: Discovered, { stamps }: VerdictContext) =>
  main !== undefined && isMarkedGenerated(stamps.textOf(main));

/** The file is listed only where a step writes to its folder, since only there it really may be stale. */
export function onlyByName(
  file: string,
  what: string,
  { mapping: { home }, source }: Discovered,
  { mentions }: VerdictContext,
): Answer {
  const reason = `${what}, and only its name shows that it is an output`;
  return mentions.isInNamedOutput(home, file) && !mentions.isInNamedOutput(home, source) ? reason : skipped(reason);
}

/** The live outputs that git tracks, out of a sample. */
export async function trackedPeers({ mapping }: Discovered, { history, surveyOf }: VerdictContext) {
  const { built } = await surveyOf(mapping);
  return built.flatMap(({ outputs }) => outputs).filter(({ file }) => history.isTracked(file));
}

/** What speaks against a build having written these tracked files, whatever became of their source. */
export async function doubtOfTracked(
  tracked: readonly string[],
  candidate: Discovered,
  context: VerdictContext,
): Promise<Answer> {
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
  return undefined;
}
