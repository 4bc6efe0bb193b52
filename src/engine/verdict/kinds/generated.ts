import { proofFinder } from '../../evidence/proofs';
import { isDiscovered } from '../../evidence/unmatched';
import { isGenerator } from '../../mapping/mapping';
import type { CandidateFinder } from '../candidate';
import { noSource } from '../verdict';

/** `cart_pb.ts` with no `cart.proto`. Each file stands alone, since each of a generator's plugins has its own marks. */
export const generated: CandidateFinder = (context) => {
  const proofOf = proofFinder(context);
  return (unmatched) => {
    const { file, possible } = unmatched;
    const own = possible.filter(isDiscovered).filter(({ mapping }) => isGenerator(mapping));
    const found = own.length > 0 ? proofOf(unmatched) : undefined;
    // With no proof, a compiler that also writes there has the say.
    const chosen = found ? own.find((each) => each === found.possible) : own.length === possible.length && own[0];
    if (!chosen) return undefined;
    const reason = found?.reason ?? noSource(context.show(chosen.source));
    const group = { files: [file], main: file, missing: [], maps: [] };
    return { kind: 'generated', proof: found?.proof, reason, ...chosen, ...group, possible };
  };
};
