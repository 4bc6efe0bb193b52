import type { VerdictContext } from '../evidence/context';
import type { Candidate, Kind } from './candidate';

export interface Objection {
  /** `live` and `skipped` settle the matter, and keep the files off the list. */
  readonly verdict: 'live' | 'skipped' | 'unsure';
  readonly reason: string;
  /** The source that makes them live. */
  readonly source?: string;
  /** Set when the rule could not find out what it needs. */
  readonly isUnknown?: boolean;
}

/** Undefined is clear. A bare reason makes the files unsure. */
export type Answer = Objection | string | undefined;

/** One reason to keep a candidate's files. */
export interface Rule<K extends Kind = Kind> {
  readonly name: string;
  readonly kinds: readonly K[];
  /** One case in which it objects. */
  readonly example: string;
  /** Whether a bare reason says where else the file comes from. With a second sign, the file is then not listed. */
  readonly namesOrigin?: boolean;
  /** Called once for a plan, so what it remembers lasts no longer than that. */
  readonly prepare: (context: VerdictContext) => (candidate: Candidate<K>) => Answer | Promise<Answer>;
}

/** A rule for the table. Its kinds narrow the candidates that it is written for, and it is asked about no others. */
export const rule = <K extends Kind>(given: Rule<K>): Rule => given as unknown as Rule;

export const live = (reason: string, source?: string): Objection => ({ verdict: 'live', reason, source });
export const skipped = (reason: string): Objection => ({ verdict: 'skipped', reason });
export const unknown = (reason: string): Objection => ({ verdict: 'unsure', reason, isUnknown: true });
