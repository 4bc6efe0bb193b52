import type { SourceHistory } from '../../history/source-history';
import { textOf } from '../../support/disk';
import type { Prover } from './proof';

function whatHappened(
  { change, commit, isPending, renamedTo = '', branch = '' }: SourceHistory,
  show: (file: string) => string,
) {
  if (change === 'other-branch') return `exists only on branch ${branch}`;
  if (change === 'stashed') return 'exists only in a stash';
  const event = change === 'renamed' ? `was renamed to ${show(renamedTo)}` : 'was deleted';
  if (commit !== undefined) return `${event} in ${commit.slice(0, 7)}`;
  return isPending ? `${event} (not committed yet)` : 'is in the git history, but not in this checkout';
}

/** `tsc` prints the JSON that it copies anew, and other builds minify it. */
function isReprinted(file: string, original: string | undefined): boolean {
  const compact = (text: string) => JSON.stringify(JSON.parse(text.trim()));
  try {
    return original !== undefined && compact(original) === compact(textOf(file));
  } catch {
    return false;
  }
}

/** Git had the source. A copy must also have the bytes of one of its versions. */
export const git: Prover =
  ({ history, versions, show }) =>
  ({ source, isCopy }, { file, hasBytesOf }) => {
    const past = history.historyOf(source);
    if (!past || (isCopy && !hasBytesOf(past.blobs) && !isReprinted(file, versions.lastTextOf(source))))
      return undefined;
    const { change, commit, renamedTo, branch } = past;
    return {
      proof: { from: 'git', change, commit, renamedTo, branch },
      reason: `${show(source)} ${whatHappened(past, show)}`,
    };
  };
