import * as vscode from 'vscode';
import { registerCommands } from './commands';
import { Log } from './log';
import { Choices } from './model/choices';
import { Workspace } from './model/workspace';
import { CleanOnSave } from './on-save/clean-on-save';
import { decorateOrphans } from './view/decorations';
import { markProblems } from './view/diagnostics';
import { warnInOpenOrphans } from './view/open-orphans';
import { OrphanView } from './view/orphan-view';
import { showStatus } from './view/status-bar';

export function activate(context: vscode.ExtensionContext): void {
  const log = new Log();
  const choices = new Choices(context.workspaceState);
  const workspace = new Workspace(log, choices);
  const view = new OrphanView(workspace, choices);
  context.subscriptions.push(
    new CleanOnSave({ workspace, choices, log }),
    registerCommands({ workspace, choices, log }, view),
    decorateOrphans(workspace),
    markProblems(workspace),
    warnInOpenOrphans(workspace),
    showStatus(workspace),
    view,
    workspace,
    log,
  );
}
