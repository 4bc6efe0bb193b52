import type { Flags } from '../../src/engine/config/flags';
import type { PlanOptions } from '../../src/index';
import type { Reporter } from '../reporters/reporter';
import type { Terminal } from '../terminal';

export const EXIT = { done: 0, orphansFound: 1, failed: 2 } as const;

export interface Invocation {
  readonly flags: Flags;
  /** What the flags ask of the engine. Their paths are relative to `cwd`. */
  readonly options: PlanOptions;
  readonly cwd: string;
  readonly terminal: Terminal;
  readonly reporter: Required<Reporter>;
}
