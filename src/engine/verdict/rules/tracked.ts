import type { VerdictContext } from '../../evidence/context';
import { blobTest } from '../../history/blob-ids';
import { nameOf } from '../../support/paths';
import { lastBuiltIn } from '../ask-git';
import type { Candidate } from '../candidate';
import { type Answer, skipped, unknown } from '../rule';
import { hasOwnMap } from './signs-of-a-build';

const NO_HISTORY = 'git tracks it, and lacks the history that would tell if it is stale';

/** `lib/legacy.js` was not built from a `src/legacy.ts` that came later and left it as it was. */
function isOlderThanSource(tracked: readonly string[], candidate: Candidate, context: VerdictContext): Answer {
  const { history, sources, versions, show } = context;
  const { kind, source } = candidate;
  if (kind === 'not-built' || sources.isGone(source) || hasOwnMap(candidate, context)) return undefined;
  if (history.reach(source) !== 'whole') return unknown(NO_HISTORY);
  const before = `${history.historyOf(source)?.addedIn ?? ''}^`;
  const older = tracked.find((file) => blobTest(file)([versions.blobOf(file, before) ?? '']));
  return older && `${nameOf(older)} was already the same before ${show(source)} existed, so it may be hand-written`;
}

/** A tracked output goes only if this branch had its source, and it has not changed since that source left. */
export function sinceSourceLeft(tracked: readonly string[], candidate: Candidate, context: VerdictContext): Answer {
  const { history, sources, versions, show } = context;
  const { kind, source } = candidate;
  const commit = lastBuiltIn(candidate, context);
  // An orphan can be a source without being in git.
  if (commit === undefined || !(kind === 'not-built' || sources.isGone(source) || versions.blobOf(source, commit))) {
    if (history.reach(source) !== 'whole') return unknown(NO_HISTORY);
    const reason = `git tracks it, and has no record of building it from ${show(source)} on this branch`;
    const mayBeStale = kind === 'not-built' || hasOwnMap(candidate, context);
    return mayBeStale ? reason : skipped(reason);
  }
  const changedSince = (when: string) => tracked.find((file) => !blobTest(file)([versions.blobOf(file, when) ?? '']));
  const changed = changedSince(commit);
  if (changed === undefined) return isOlderThanSource(tracked, candidate, context);
  // The commit that deleted the source may also hold its last build. A change after that is somebody else's.
  const reason = `${nameOf(changed)} has changed since, so it may be maintained by hand now`;
  return candidate.proof?.commit !== undefined && changedSince(candidate.proof.commit) ? skipped(reason) : reason;
}
