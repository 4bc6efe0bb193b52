import type { Explanation, Outcome, Plan, Problem, Run, UndoOutcome } from '../../src/index';

/** One run of the command. `check` is a dry run that fails on orphans. */
export interface Report {
  readonly plan: Plan;
  readonly outcome: Outcome;
  readonly isCheck: boolean;
}

/** One way to tell a result. Each method is optional, and several reporters may hear the same result. */
export interface Reporter {
  cleaned?(report: Report): void;
  explained?(explanation: Explanation): void;
  undone?(outcome: UndoOutcome, isDryRun: boolean): void;
  /** The runs that can be undone, newest first. */
  listed?(runs: readonly Run[]): void;
  /** The project only bundles, so there is nothing to check. */
  bundled?(bundler: string, message: string): void;
  /** There is no build, and `--if-present` allows that. */
  absent?(): void;
  /** Bad usage or a refusal. */
  failed?(problem: Problem): void;
}
