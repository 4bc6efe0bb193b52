import { type Claim, isLost } from '../claims';
import type { Inquiry } from '../inquiry';
import type { Suspect } from '../suspect';
import { buildInfo } from './build-info';
import { git } from './git';
import { notBuilt } from './not-built';
import { orphanedSource } from './orphaned-source';
import type { Prover, Shown } from './proof';
import { sourceMap } from './source-map';
import { watcher } from './watcher';

/** The one that can say most comes first. */
const PROOFS: readonly Prover[] = [notBuilt, orphanedSource, git, sourceMap, buildInfo, watcher];

export interface Proved extends Shown {
  readonly claim: Claim;
}

/** The second step of a verdict: the first of the claims that some record bears out. */
export function prover(inquiry: Inquiry) {
  const proofs = PROOFS.map((proof) => proof(inquiry));
  const orderOf = ({ source }: Claim) => inquiry.history.historyOf(source)?.order ?? Number.MAX_SAFE_INTEGER;
  return (claims: readonly Claim[], suspect: Suspect): Proved | undefined => {
    // Of several sources that git once had, the last to leave is the one that was built.
    const lost = claims
      .filter((claim) => isLost(claim, suspect.file, inquiry))
      .sort((first, second) => orderOf(first) - orderOf(second));
    for (const proof of proofs) {
      for (const claim of lost) {
        const shown = proof(claim, suspect);
        if (shown) return { claim, ...shown };
      }
    }
    return undefined;
  };
}
