import type { Inquiry } from '../inquiry';
import type { Claim } from '../claims';
import type { Suspect } from '../suspect';
import type { Proof } from '../verdict';

/** A proof, and the words for it. */
export interface Shown {
  readonly proof: Proof;
  readonly reason: string;
}

/** One kind of record. It is set up once for a plan. */
export type Prover = (inquiry: Inquiry) => (claim: Claim, suspect: Suspect) => Shown | undefined;
