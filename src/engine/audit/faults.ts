/** An output that `tsc` believes it has written, and that is not there. Paths are absolute. */
export interface MissingOutput {
  readonly path: string;
  readonly source: string;
  readonly reason: string;
  /** The root of the destination that it belongs in. */
  readonly destination: string;
  /** The build info that claims it. */
  readonly buildInfo: string;
  /** Whether the next build will write it. If not, a clean has to mark it first. */
  readonly isMarked: boolean;
}

/** A path in a package.json that names a stale or missing output. */
export interface BrokenEntry {
  /** The package.json, absolute. */
  readonly path: string;
  /** The one-based place of the entry's opening quote. */
  readonly line: number;
  readonly column: number;
  /** The top-level key, such as `main` or `exports`. */
  readonly field: string;
  /** The entry as it is written. */
  readonly value: string;
  /** The file that it names, absolute. */
  readonly target: string;
  readonly state: 'stale' | 'missing';
  /** What to write in place of `value`, where the output that took over is known. */
  readonly replacement?: string;
  /** The fault and its cure. */
  readonly message: string;
}
