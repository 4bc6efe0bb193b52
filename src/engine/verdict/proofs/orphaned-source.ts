import { haveSameBytes } from '../../support/disk';
import type { Prover } from './proof';

/** One build's output is the next one's source. What proves the first stale proves the second. */
export const orphanedSource: Prover =
  ({ sources, show }) =>
  ({ source, isCopy }, { file }) => {
    const { proof, reason } = sources.orphanAt(source) ?? {};
    if (!proof || proof.change === 'not-built' || (isCopy && !haveSameBytes(source, file))) return undefined;
    return { proof, reason: `it is made from ${show(source)}, and ${reason}` };
  };
