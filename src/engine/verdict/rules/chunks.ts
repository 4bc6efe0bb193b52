import type { ChunkCandidate } from '../kinds/replaced';
import type { VerdictContext } from '../../evidence/context';
import { type Answer, live, rule, type Rule, skipped, unknown } from '../rule';

type Ask = (candidate: ChunkCandidate, context: VerdictContext) => Answer;

const chunkRule = (name: string, example: string, ask: Ask): Rule =>
  rule({
    name,
    kinds: ['replaced'],
    example,
    prepare(context) {
      return (each) => ask(each as ChunkCandidate, context);
    },
  });

export const ignored = chunkRule('ignored', 'The config keeps dist/assets/vendor-*.', ({ files }, { project }) => {
  // A pattern that keeps only the maps, or only the twins, is applied to each file.
  const keep = project.keeps.find(({ matches }) => matches(files[0] ?? ''));
  return keep && live(keep.reason);
});

export const shaped = chunkRule(
  'shaped-like-a-chunk',
  'assets/map-1a2b3c4d.js is vendored, and Vite writes names such as map-Bq7xK2mZ.js.',
  ({ unused }) => (unused.isShaped ? undefined : skipped("its name is not shaped like those of the bundler's chunks")),
);

export const notAWord = chunkRule(
  'not-a-word',
  'Somebody put chart-settings.js beside chart-Bq7xK2mZ.js.',
  ({ unused: { chunk, staleUser, isNamedInFull } }) =>
    chunk.isWordLike && !(staleUser && isNamedInFull())
      ? skipped('its name reads as words, and no stale chunk names it')
      : undefined,
);

export const untracked = chunkRule(
  'untracked',
  'Somebody committed static/chart-ABCD2345.js.',
  ({ files }, { history }) => (files.some((file) => history.isTracked(file)) ? skipped('git tracks it') : undefined),
);

export const buildUnderWay = chunkRule(
  'build-under-way',
  'Vite has written assets/main-B7x2kQ9z.js, and not yet the index.html that names it.',
  // No build that starts after a commit writes the chunk of a source that the commit deleted.
  ({ unused, proof }) =>
    unused.isAfterRoots && proof?.commit === undefined
      ? live('it is newer than the files that name the chunks, so a build may be under way')
      : undefined,
);

export const usedByKept = chunkRule(
  'used-by-kept-chunk',
  'The old main-B7x2kQ9z.js is ignored, and loads chart-Dk3m0aPq.js.',
  ({ unused: { keptUser, staleUser, successor, rival }, proof }, { show }) => {
    if (!keptUser) return undefined;
    const reason = `${show(keptUser.chunk.files[0] ?? '')} refers to it, and is kept`;
    // A leftover that nothing shows to be stale should not hide the chunks that were replaced.
    const isDoubted =
      keptUser.verdict === 'unsure'
        ? (proof ?? rival)
        : keptUser.verdict === 'skipped' && (successor ?? (staleUser && staleUser !== keptUser.chunk));
    return isDoubted ? reason : live(reason);
  },
);

export const wasReplaced = chunkRule(
  'was-replaced',
  'Nothing names app-ABCD2345.js, as the server looks for app-*.js.',
  ({ unused: { rival, lostSources }, proof }, { history, show }) => {
    if (proof) return undefined;
    if (lostSources.flat().some((source) => ['shallow', 'unreadable', 'nothing'].includes(history.reach(source))))
      return unknown('its map names only absent sources, but git cannot tell whether the project ever had them');
    return rival
      ? `nothing refers to it, but it is not certain that ${show(rival.files[0] ?? '')} replaced it`
      : skipped('nothing refers to it, and nothing shows that a later build replaced it');
  },
);

export const keptForAWhile = chunkRule(
  'keep-for',
  'With --keep-for 7d, the chunks that the last deploy replaced.',
  ({ unused: { replacedMs, keepFor }, proof }) => {
    // A chunk that only stale files name stays for as long as they do.
    if (!keepFor || !proof || (proof.from === 'references' && proof.builtAs === undefined)) return undefined;
    const isRecent = keepFor.ms > 0 && Date.now() - replacedMs() < keepFor.ms;
    return isRecent ? live(`it was replaced less than ${keepFor.text} ago, and is kept for that long`) : undefined;
  },
);

export const gitAnswers = chunkRule(
  'index-answers',
  'Git is not installed, and may track static/chart-ABCD2345.js.',
  ({ main = '' }, { history, project }) => {
    const why = project.isTrusted ? 'git could not be run' : 'git is not run in an untrusted folder';
    return history.reach(main) === 'nothing' ? unknown(`${why}, so it is unknown whether it is committed`) : undefined;
  },
);

export const searchFinished = chunkRule(
  'search-finished',
  'templates/base.html cannot be read, and may name the chunk.',
  ({ unused: { gap } }, { show }) => {
    const { file, cause } = gap() ?? {};
    const why = file === undefined ? cause : `${show(file)} ${cause ?? ''}`;
    return why === undefined ? undefined : unknown(`the search for what refers to it did not finish, because ${why}`);
  },
);
