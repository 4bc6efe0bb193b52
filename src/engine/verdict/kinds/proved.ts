import { proofFinder } from '../../evidence/proofs';
import { isDiscovered } from '../../evidence/unmatched';
import type { CandidateFinder } from '../candidate';

/** Files that some record shows today's build would not write. */
export const proved: CandidateFinder = (context) => {
  const proofOf = proofFinder(context);
  return (unmatched) => {
    const found = proofOf(unmatched);
    if (!found || !isDiscovered(found.possible)) return undefined;
    const { possible, proof, reason } = found;
    const lost = proof.change === 'not-built' ? 'not-built' : 'source-gone';
    const kind = possible.mapping.learned?.from === 'deleted-package' ? 'package-gone' : lost;
    const group = context.groupOf(possible, unmatched.file);
    return { kind, proof, reason, ...possible, ...group, possible: unmatched.possible };
  };
};
