import type { Log } from './log';
import type { Choices } from './model/choices';
import type { Cleans } from './model/cleans';
import type { Workspace } from './model/workspace';
import type { Writes } from './writes';

/** What the commands and the on-save trigger work with. */
export interface Services {
  readonly workspace: Workspace;
  readonly choices: Choices;
  readonly cleans: Cleans;
  readonly writes: Writes;
  readonly log: Log;
}
