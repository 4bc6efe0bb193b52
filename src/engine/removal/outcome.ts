import type { MissingOutput } from '../audit/faults';
import type { RemovalOptions } from '../config/resolve';
import type { Finding } from '../verdict/verdict';
import type { Problem } from '../support/problems';

export interface Progress {
  /** How many of the chosen files have been dealt with. */
  readonly done: number;
  readonly total: number;
}

/** `permanent`, `moveTo` and `dryRun` default to what the plan's options said. */
export interface ApplyOptions extends RemovalOptions {
  /** Which orphans to remove. The default is all. */
  readonly filter?: (orphan: Finding) => boolean;
  /** Which unsure files a person has picked for removal. The default is none. */
  readonly pick?: (unsure: Finding) => boolean;
  /** Which of the other unsure files that have a `renameTo` to rename. The default is `filter`. */
  readonly rename?: (misnamed: Finding) => boolean;
  /** Which missing outputs to mark, so that the next build writes them. The default is all. */
  readonly mark?: (missing: MissingOutput) => boolean;
  /** Stops between files. The outcome then tells what was done. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A project that was built against files that a clean removed. Its next build checks again. */
export interface Dependent {
  readonly tsconfig: string;
  /** The removed files that it read. Empty for a build that is not incremental, which keeps no such list. */
  readonly read: readonly string[];
}

/** What a clean did. Paths are absolute and sorted. */
export interface Outcome {
  readonly method: 'trash' | 'permanent' | 'move';
  /** The holding folder, when the method is `move`. */
  readonly movedTo?: string;
  readonly dryRun: boolean;
  /** Empty in a dry run. */
  readonly removed: readonly string[];
  readonly bytes: number;
  /** Files that were chosen, and spared on a second look. */
  readonly kept: readonly { readonly path: string; readonly reason: string }[];
  /** The outputs that got their source's letter case. Absent when there are none. */
  readonly renamed?: readonly { readonly from: string; readonly to: string }[];
  /** The missing outputs that were marked, so that the next build writes them. Absent when there are none. */
  readonly marked?: readonly string[];
  /** Absent when there are none. */
  readonly dependents?: readonly Dependent[];
  readonly errors: readonly Problem[];
  /** Trouble that failed nothing, such as a source that is back and that `tsc -b` would pass over. */
  readonly warnings?: readonly Problem[];
  readonly aborted: boolean;
  /** Names this run to `undo`. Absent when there is nothing to undo. */
  readonly runId?: string;
}

/** Removing nothing, in the way that these options name. */
export function emptyOutcome({ permanent, moveTo, dryRun = false }: RemovalOptions): Outcome {
  const method = moveTo === undefined ? (permanent ? 'permanent' : 'trash') : 'move';
  return { method, movedTo: moveTo, dryRun, removed: [], bytes: 0, kept: [], errors: [], aborted: false };
}
