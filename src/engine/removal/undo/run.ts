/** An earlier run that can be undone. */
export interface Run {
  /** The `runId` for `undo`. */
  readonly id: string;
  readonly time: Date;
  /** The project that it cleaned, absolute. */
  readonly folder: string;
  /** How many files it still has to restore. */
  readonly files: number;
}
