import { isDiscovered } from '../../evidence/unmatched';
import { isAmongSources } from '../../mapping/mapping';
import type { CandidateFinder } from '../candidate';
import { noSource } from '../verdict';

/** Files with no proof. A known compiler has the first say, and of its sources the one that lacks the fewest outputs. */
export const unproved: CandidateFinder =
  ({ groupOf, show }) =>
  ({ file, possible }) => {
    const all = possible.filter(isDiscovered).filter(({ isOffLayout }) => !isOffLayout);
    const apart = all.filter(({ mapping }) => !isAmongSources(mapping));
    const emitted = apart.filter(({ isEmitted }) => isEmitted);
    const known = emitted.filter(({ mapping }) => !mapping.learned);
    const [likeliest] = known
      .filter(({ mapping }) => mapping.destRoot === known[0]?.mapping.destRoot)
      .sort((first, second) => groupOf(first, file).missing.length - groupOf(second, file).missing.length);
    const built = likeliest ?? emitted[0];
    const chosen = built ?? apart.find(({ isCopy }) => isCopy) ?? all[0];
    if (!chosen) return undefined;
    const kind = built ? 'no-source' : 'foreign';
    return { kind, reason: noSource(show(chosen.source)), ...chosen, ...groupOf(chosen, file), possible };
  };
