import type { MissingOutput } from './audit/faults';
import type { MappingSummary } from './plan';
import type { Problem } from './support/problems';
import type { Proof, RuleAnswer } from './verdict/verdict';

export interface Explanation {
  /** Absolute. */
  readonly path: string;
  /** `skipped` is a file that no mapping may remove, such as one outside every destination. */
  readonly verdict: 'live' | 'orphan' | 'unsure' | 'skipped';
  /** Set for an output that the build should have and that is not there. Its verdict is `skipped`. */
  readonly missing?: MissingOutput;
  /** Set for an unsure file that a clean renames, to give it its source's letter case. */
  readonly renameTo?: string;
  /** Set for a source or a folder that has missing outputs: their paths. */
  readonly missingOutputs?: readonly string[];
  readonly reason: string;
  /** The source that a live file has, or that an orphan has lost; absolute. */
  readonly source?: string;
  readonly proof?: Proof;
  readonly mapping?: MappingSummary;
  /** Set for an output: each rule that was asked, with its answer. */
  readonly rules?: readonly RuleAnswer[];
  /** Set for a source: its outputs that exist, absolute and sorted. */
  readonly outputs?: readonly string[];
  /** Set for a folder: how many outputs in it have each verdict. It is an `orphan` itself only if they all are. */
  readonly folder?: Readonly<Record<Explanation['verdict'], number>>;
  /** What could not be checked in the project. */
  readonly errors: readonly Problem[];
}
