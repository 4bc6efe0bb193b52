import type { Claim } from '../claims';
import type { Inquiry } from '../inquiry';
import type { Verdict } from '../verdict';

/** A source that git has and only leaves off the disk is present. */
export function hiddenSource(claims: readonly Claim[], { history, show }: Inquiry): Verdict | undefined {
  if (!history.mayHideFiles) return undefined;
  for (const { source, mapping } of claims) {
    if (history.isHidden(source)) {
      return { verdict: 'live', reason: `${show(source)} exists, outside the sparse checkout`, source, mapping };
    }
    const submodule = history.absentSubmoduleOf(source);
    if (submodule !== undefined) {
      return {
        verdict: 'live',
        reason: `its source would be in ${show(submodule)}, a submodule that is not checked out`,
        mapping,
      };
    }
  }
  return undefined;
}
