import path from 'node:path';
import { refuseUnknownOptions } from '../../config/known-options';
import type { Problem } from '../../support/problems';

export interface UndoOptions {
  /** The folder that the run was made in. The default is the current one. */
  readonly cwd?: string;
  /** An outcome's `runId`. The default is the last run that has not been undone. */
  readonly runId?: string;
  /** Tell what would be restored, and change nothing. */
  readonly dryRun?: boolean;
  readonly signal?: AbortSignal;
}

/** When both lists are empty, there was nothing to undo. */
export interface UndoOutcome {
  /** Absolute and sorted. */
  readonly restored: readonly string[];
  readonly errors: readonly Problem[];
  readonly aborted: boolean;
}

/** Puts back what the last run in this project removed. Each call goes one run further back. */
export async function undo(options: UndoOptions = {}): Promise<UndoOutcome> {
  refuseUnknownOptions(options);
  const { undoRun } = await import('./undo-run');
  const result = await undoRun(path.resolve(options.cwd ?? ''), options);
  return { ...result, aborted: options.signal?.aborted ?? false };
}
