import path from 'node:path';
import { refuseUnknownOptions } from '../../config/known-options';
import type { Problem } from '../../support/problems';
import type { Run } from './run';
import { describeRuns } from './runs';
import { undoRun } from './undo-run';

export type { Run };

export interface UndoOptions {
  /** The folder that the run was made in, or one above it. The default is the current one. */
  readonly cwd?: string;
  /** An outcome's `runId`, or an `id` from `listRuns`. The default is the last run that has not been undone. */
  readonly runId?: string;
  /** Tell what would be restored, and change nothing. */
  readonly dryRun?: boolean;
  readonly signal?: AbortSignal;
}

/** When all lists are empty, there was nothing to undo. */
export interface UndoOutcome {
  /** Absolute and sorted. */
  readonly restored: readonly string[];
  /** Files that needed no restoring, because their source is back and the build has written them again. */
  readonly rebuilt: readonly string[];
  readonly errors: readonly Problem[];
  readonly aborted: boolean;
}

/** The runs of this folder and of the packages below it, newest first. Those that have been undone are left out. */
export function listRuns(cwd = ''): Promise<Run[]> {
  return new Promise((resolve) => resolve(describeRuns(path.resolve(cwd))));
}

/** Puts back what the last run in this folder or below it removed. Each call goes one run further back. */
export async function undo(options: UndoOptions = {}): Promise<UndoOutcome> {
  refuseUnknownOptions(options);
  const result = await undoRun(path.resolve(options.cwd ?? ''), options);
  return { ...result, aborted: options.signal?.aborted ?? false };
}
