import type { VerdictContext } from '../evidence/context';
import type { PossibleSource } from '../evidence/possible-sources';
import { isWrittenAfterDeletion } from '../evidence/times';
import { isDiscovered, narrowedByMaps, type Unmatched, withFormerNames } from '../evidence/unmatched';
import type { Question } from '../history/source-history';
import { isAmongSources, isGenerator, learningOf, type Mapping } from '../mapping/mapping';
import { folderOf, nameOf } from '../support/paths';
import type { Candidate } from './candidate';
import { doubtOfTracked } from './rules/signs-of-a-build';

type Possible = PossibleSource<Mapping>;

function questionOn(
  { file: output, hasBytesOf }: Unmatched,
  possible: readonly Possible[],
  { history, sources }: VerdictContext,
): Question {
  // A generated source outlives its package, and an outdated output has had its source all along.
  const hasSource = possible.some(
    ({ mapping, source }) =>
      !['mirror', 'generator'].includes(learningOf(mapping)?.from ?? 'mirror') && sources.exists(source),
  );
  const lost = hasSource ? [] : possible.filter(({ source }) => !sources.exists(source));
  return {
    files: lost.map(({ source }) => source),
    // Another branch is no proof against a file that this one tracks. Under a declared mapping it only gives the reason.
    isForThisBranch: history.isTracked(output) && possible.every(({ mapping }) => mapping.kind === 'discovered'),
    // A tracked output is compared with what it was before its source was added, so the walk goes back that far.
    accepts: (file, { blobs, addedIn }) =>
      (addedIn !== undefined || !history.isTracked(output)) &&
      (lost.some(({ source, isCopy }) => source === file && !isCopy) || hasBytesOf(blobs)),
  };
}

/** Whether git tracks the file, and nothing that became of its sources could show that a build wrote it. */
async function needsNoHistory({ file, possible }: Unmatched, context: VerdictContext): Promise<boolean> {
  const { history, groupOf } = context;
  if (!history.isTracked(file) || history.reach(file) !== 'whole') return false;
  for (const each of possible) {
    if (!isDiscovered(each) || isGenerator(each.mapping)) return false;
    const candidate = { kind: 'source-gone', reason: '', ...each, ...groupOf(each, file), possible } as const;
    const doubt = await doubtOfTracked([file], candidate, context);
    if (typeof doubt !== 'object' || doubt.verdict !== 'skipped') return false;
  }
  return true;
}

/** Asks git what became of all the possible sources at once. Returns the files, with what their maps and git add. */
export async function askAboutSources(given: readonly Unmatched[], context: VerdictContext): Promise<Unmatched[]> {
  const { history, versions, pacer } = context;
  await history.open(given.flatMap(({ file, possible }) => [file, possible[0]?.source ?? file]));
  const settled = new Set<string>();
  for (const each of given) {
    if (pacer.isDue()) await pacer.pause();
    if (await needsNoHistory(each, context)) settled.add(each.file);
  }
  const open = given.filter(({ file }) => !settled.has(file));
  const questions = await pacer.map(open, (each) => questionOn(each, each.possible, context));
  // Git walks the history while the source maps are read.
  const [, read] = await Promise.all([
    history.ask(questions),
    pacer.map(given, (each) => narrowedByMaps(each, context)),
  ]);
  const all = history.knowsMoves ? await pacer.map(read, (each) => withFormerNames(each, context)) : read;
  const offLayout = ({ possible }: Unmatched) => possible.filter(({ isOffLayout }) => isOffLayout);
  const moved = all.filter((each) => !settled.has(each.file) && offLayout(each).length > 0);
  await history.ask(await pacer.map(moved, (each) => questionOn(each, offLayout(each), context)));

  const isReprinted = ({ hasBytesOf }: Unmatched, { source, isCopy }: Possible) => {
    const blobs = isCopy && source.endsWith('.json') ? history.historyOf(source)?.blobs : undefined;
    return blobs !== undefined && !hasBytesOf(blobs);
  };
  const reprinted = await pacer.map(all, (each) => each.possible.filter((possible) => isReprinted(each, possible)));
  await versions.askTexts(reprinted.flat().map(({ source }) => source));
  return all;
}

/** Asks git whether the sources of misnamed outputs once had those outputs' letter case. */
export async function askAboutFormerNames(misnamed: readonly Candidate[], { history }: VerdictContext): Promise<void> {
  if (misnamed.length === 0) return;
  await history.open(misnamed.flatMap(({ files }) => files));
  await history.ask(misnamed.map(({ possible }) => ({ files: possible.map(({ source }) => source) })));
}

/** The last commit of this branch in which the build wrote the candidate's files, as far as the proof tells. */
export function lastBuiltIn({ kind, mapping, source, proof }: Candidate, { history }: VerdictContext) {
  if (kind === 'not-built') return learningOf(mapping)?.commit;
  const past = history.historyOf(source);
  const isDeleted = proof?.from === 'git' && (proof.change === 'deleted' || proof.change === 'renamed');
  if (!isDeleted || past?.isElsewhere) return undefined;
  if (proof.commit !== undefined) return `${proof.commit}^`;
  return !past || past.isPending ? 'HEAD' : undefined;
}

/** Asks what the rules will need to know beyond that. Most runs need none of it. */
export async function askAboutVersions(candidates: readonly Candidate[], context: VerdictContext): Promise<void> {
  const { history, pacer, stamps, versions, writers } = context;
  const proved = candidates.filter(
    ({ kind, mapping, proof }) => (kind !== 'declared' || isAmongSources(mapping)) && proof,
  );
  const shared = proved.filter(({ mapping }) => mapping.kind === 'discovered' && writers.mayShare(mapping));
  const written = await pacer.map(shared, ({ source, files, possible }) =>
    files.map((file) => ({
      file: source,
      // The file may have been built before `a.js` became `a.ts`.
      otherNames: () =>
        possible.flatMap((each) => (folderOf(each.source) === folderOf(source) ? nameOf(each.source) : [])),
      timeMs: stamps.modifiedMs(file) ?? 0,
    })),
  );
  await versions.askAbsence(written.flat());

  const isCompared = ({ mapping, source, main, isCopy }: Candidate) =>
    !isCopy && main && (isAmongSources(mapping) || isWrittenAfterDeletion(main, source, context));
  const styleSheets = proved.filter(({ main, maps }) => main?.endsWith('.css') && maps.length > 0);
  await versions.askTexts([...shared.filter(isCompared), ...styleSheets].map(({ source }) => source));
  await versions.askBlobs(
    proved.flatMap((candidate) => {
      const tracked = candidate.files.filter((file) => history.isTracked(file));
      const commit = tracked.length > 0 ? lastBuiltIn(candidate, context) : undefined;
      const addedIn = history.historyOf(candidate.source)?.addedIn;
      const commits =
        commit === undefined ? [] : [commit, candidate.proof?.commit ?? commit, addedIn ? `${addedIn}^` : commit];
      return commits.flatMap((each) => [candidate.source, ...tracked].map((file) => ({ file, commit: each })));
    }),
  );
}
