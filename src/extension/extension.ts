import * as vscode from 'vscode';
import { registerCommands } from './commands';
import { Log } from './log';
import { Choices } from './model/choices';
import { Cleans } from './model/cleans';
import { Renames } from './model/renames';
import { Workspace } from './model/workspace';
import { CleanOnSave } from './on-save/clean-on-save';
import { warnOfBrokenEntries } from './view/broken-entries';
import { decorateOrphans } from './view/decorations';
import { markProblems } from './view/diagnostics';
import { warnInOpenOrphans } from './view/open-orphans';
import { OrphanView } from './view/orphan-view';
import { showStatus } from './view/status-bar';
import { Writes } from './writes';

/** `deactivate` is given no context. */
const writes = new Writes();

export function activate(context: vscode.ExtensionContext): void {
  const log = new Log();
  const choices = new Choices(context.workspaceState);
  const workspace = new Workspace(log, choices, new Renames(context.workspaceState));
  const services = { workspace, choices, cleans: new Cleans(context.workspaceState), writes, log };
  const view = new OrphanView(workspace, choices);
  context.subscriptions.push(
    new CleanOnSave(services),
    registerCommands(services, view),
    decorateOrphans(workspace),
    markProblems(workspace),
    warnOfBrokenEntries(workspace),
    warnInOpenOrphans(workspace),
    showStatus(workspace),
    view,
    workspace,
    log,
  );
}

/** VS Code waits for this, and not for what it disposes. */
export const deactivate = (): Promise<void> => writes.close();
