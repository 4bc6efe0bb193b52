import type { Log } from './log';
import type { Choices } from './model/choices';
import type { Workspace } from './model/workspace';

/** What the commands and the on-save trigger work with. */
export interface Services {
  readonly workspace: Workspace;
  readonly choices: Choices;
  readonly log: Log;
}
