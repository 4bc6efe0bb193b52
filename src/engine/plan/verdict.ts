import type { Mapping } from '../mapping/mapping';

export interface Verdict {
  /** `skipped` is a file that no mapping may remove, such as one outside every destination. */
  readonly verdict: 'live' | 'orphan' | 'unsure' | 'skipped';
  /** In words, with paths relative to the project's folder. */
  readonly reason: string;
  /** The source that a live file has, or that an orphan has lost. */
  readonly source?: string;
  readonly mapping?: Mapping;
  /** Set for an orphan that only its shape tells, with no source map and no declared mapping behind it. */
  readonly isInferred?: boolean;
}

/** An orphan or an unsure file. */
export interface Finding {
  /** Absolute. */
  readonly path: string;
  readonly bytes: number;
  readonly reason: string;
  /** The source that is gone, absolute, where one can be named. */
  readonly source?: string;
  /** The root of the destination that it lies in, absolute. */
  readonly destination: string;
  /** When it was last written. A file that changes after the plan is not removed. */
  readonly modifiedMs: number;
}
