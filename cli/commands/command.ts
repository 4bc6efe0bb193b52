import type { Flags } from '../../src/engine/config/flags';
import type { Reporter } from '../reporters/reporter';
import type { Terminal } from '../terminal';

export const EXIT = { done: 0, orphansFound: 1, failed: 2 } as const;

export interface Invocation {
  readonly flags: Flags;
  readonly cwd: string;
  readonly terminal: Terminal;
  readonly reporter: Required<Reporter>;
}
