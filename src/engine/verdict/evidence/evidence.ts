import type { DiscoveredMapping } from '../../mapping/mapping';
import type { Family } from '../family';
import type { Inquiry } from '../inquiry';
import type { Survey } from '../survey';

export interface EvidenceContext extends Inquiry {
  readonly surveyOf: (mapping: DiscoveredMapping) => Promise<Survey>;
}

/** The reason to doubt that a family is orphaned, or undefined when there is none. */
type Doubt = string | undefined;

/** One kind of evidence. It is set up once for a plan, so what it remembers lasts no longer than that. */
export type Evidence = (context: EvidenceContext) => (family: Family) => Doubt | Promise<Doubt>;

/** Evidence that only guesses at another origin, and so gives way to a source map that names the lost source. */
export const unlessProved =
  (evidence: Evidence): Evidence =>
  (context) => {
    const check = evidence(context);
    return (family) => (family.isProved ? undefined : check(family));
  };
