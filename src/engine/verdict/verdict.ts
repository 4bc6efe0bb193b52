import type { Mapping } from '../mapping/mapping';

/** How we know that an output is stale. Paths are absolute. */
export interface Proof {
  /** Where the record is. `watcher` is a running watch mode or editor, and `layout` a newer output under another root. */
  readonly from: 'git' | 'source-map' | 'build-info' | 'watcher' | 'layout';
  /** What became of the source. With `not-built` it still exists, and the build no longer writes this file for it. */
  readonly change: 'deleted' | 'renamed' | 'other-branch' | 'stashed' | 'not-built';
  /** The full id of the commit that made the change. Absent when it is not committed, or git has no record. */
  readonly commit?: string;
  readonly renamedTo?: string;
  /** The branch that still has the source. */
  readonly branch?: string;
  /** The file that the build writes instead. */
  readonly builtAs?: string;
}

export interface Verdict {
  /** `skipped` is a file that no mapping may remove, such as one outside every destination. */
  readonly verdict: 'live' | 'orphan' | 'unsure' | 'skipped';
  /** In words, with paths relative to the project's folder. */
  readonly reason: string;
  /** The source that a live file has, or that an orphan has lost. */
  readonly source?: string;
  readonly proof?: Proof;
  readonly mapping?: Mapping;
  /** Set for an orphan that only its shape tells, with no proof and no declared mapping behind it. */
  readonly isInferred?: boolean;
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
  /** The root of the destination that it lies in, absolute. */
  readonly destination: string;
  /** When it was last written. A file that changes after the plan is not removed. */
  readonly modifiedMs: number;
}

/** The reason for an orphan with no proof. It must not say that the source was deleted, as it may never have existed. */
export const noSource = (lookedFor: string): string => `no source found (looked for ${lookedFor})`;
