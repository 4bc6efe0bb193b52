import * as vscode from 'vscode';
import { isFile } from '../../engine/support/disk';
import { printable } from '../../engine/support/format';
import { isWithin } from '../../engine/support/paths';
import type { Problem } from '../../engine/support/problems';
import { type Located, problemsOf, type Snapshot } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { withSettingNames } from '../setting-names';
import { problemText } from '../text';

export const DIAGNOSTIC_SOURCE = 'Clean Dest';

/** Whether `editor.codeActionsOnSave` is asking, which runs every fix that it gets. */
export const isOnSave = ({ only, triggerKind }: vscode.CodeActionContext): boolean =>
  only !== undefined && triggerKind === vscode.CodeActionTriggerKind.Automatic;

export function placeOf({ line = 1, column = 1 }: Problem): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, column - 1);
}

/** A problem with no file of its own, such as a git failure, goes to the project's first config file, or its folder. */
function markOf({ problem, root }: Located, snapshot: Snapshot, severity: vscode.DiagnosticSeverity) {
  if (problem.path !== undefined && isFile(problem.path))
    return { file: problem.path, range: placeOf(problem), message: withSettingNames(problem.message), severity };
  const configs = snapshot.reports.find((report) => report.root === root)?.lastPlan?.basis.project.configFiles;
  const file = configs?.find((config) => isWithin(root, config) && isFile(config)) ?? root;
  return { file, range: new vscode.Range(0, 0, 0, 0), message: problemText({ problem, root }), severity };
}

/** Shows each error and warning in its file and in the Problems panel. */
export function markProblems(workspace: Workspace): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('Clean Dest');
  const subscription = workspace.onDidScan((snapshot) => {
    const { Error, Warning } = vscode.DiagnosticSeverity;
    const marks = [
      ...problemsOf(snapshot).map((each) => markOf(each, snapshot, Error)),
      ...problemsOf(snapshot, 'warnings').map((each) => markOf(each, snapshot, Warning)),
    ];
    // Nested workspace folders meet the same problem.
    const distinct = new Map(marks.map((mark) => [JSON.stringify(mark), mark]));
    collection.clear();
    collection.set(
      [...distinct.values()].map(({ file, range, message, severity }): [vscode.Uri, vscode.Diagnostic[]] => [
        vscode.Uri.file(file),
        [Object.assign(new vscode.Diagnostic(range, printable(message), severity), { source: DIAGNOSTIC_SOURCE })],
      ]),
    );
  });
  return vscode.Disposable.from(subscription, collection);
}
