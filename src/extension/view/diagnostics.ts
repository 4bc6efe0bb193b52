import * as vscode from 'vscode';
import { isFile } from '../../engine/support/disk';
import { printable } from '../../engine/support/format';
import type { Problem } from '../../engine/support/problems';
import { problemsOf } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { withSettingNames } from '../setting-names';

export const DIAGNOSTIC_SOURCE = 'Clean Dest';

export function placeOf({ line = 1, column = 1 }: Problem): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, column - 1);
}

/** Shows each error in its file and in the Problems panel. */
export function markProblems(workspace: Workspace): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('Clean Dest');
  const subscription = workspace.onDidScan((snapshot) => {
    collection.clear();
    // Nested workspace folders meet the same problem.
    const problems = new Map(problemsOf(snapshot).map(({ problem }) => [JSON.stringify(problem), problem]));
    for (const problem of problems.values()) {
      if (problem.path === undefined || !isFile(problem.path)) continue;
      const uri = vscode.Uri.file(problem.path);
      const diagnostic = new vscode.Diagnostic(placeOf(problem), printable(withSettingNames(problem.message)));
      diagnostic.source = DIAGNOSTIC_SOURCE;
      collection.set(uri, [...(collection.get(uri) ?? []), diagnostic]);
    }
  });
  return vscode.Disposable.from(subscription, collection);
}
