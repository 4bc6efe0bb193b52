import type { Proof } from '../evidence/proof';
import type { Mapping } from '../mapping/mapping';

export type { Proof };

/** What one rule said of a file. */
export interface RuleAnswer {
  readonly rule: string;
  /** `unknown` is a rule that could not find out what it needs. Like an objection, it keeps the file. */
  readonly answer: 'clear' | 'objection' | 'unknown';
  readonly reason?: string;
}

export interface Decision {
  /** `skipped` is a file that no mapping may remove, such as one outside every destination. */
  readonly verdict: 'live' | 'orphan' | 'unsure' | 'skipped';
  /** In words, with paths relative to the project's folder. */
  readonly reason: string;
  /** The source that a live file has, or that an orphan has lost. */
  readonly source?: string;
  readonly proof?: Proof;
  readonly mapping?: Mapping;
  readonly renameTo?: string;
  /** The rules that were asked, in their order. */
  readonly rules: readonly RuleAnswer[];
}

/** An orphan or an unsure file. */
export interface Finding {
  /** Absolute. */
  readonly path: string;
  readonly bytes: number;
  readonly reason: string;
  /** The source that is missing, absolute, where one can be named. */
  readonly source?: string;
  /** Absent when the file was only inferred to be stale. */
  readonly proof?: Proof;
  /** Set for an unsure file that is its source's only output, in another letter case. A clean renames it to this. */
  readonly renameTo?: string;
  /** The root of the destination that it lies in, absolute. */
  readonly destination: string;
  /** When it was last written. A file that changes after the plan is not removed. */
  readonly modifiedMs: number;
}

/** The reason for an orphan with no proof. It must not say that the source was deleted, as it may never have existed. */
export const noSource = (lookedFor: string): string => `no source found (looked for ${lookedFor})`;

export const AMONG_SOURCES = 'it is in a source folder, and nothing shows that it is an output';

/** A file in an output folder that no mapping may remove, and why. */
export interface Unchecked {
  /** Absolute. */
  readonly path: string;
  readonly reason: string;
}
