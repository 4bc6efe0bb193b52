import * as vscode from 'vscode';
import type { BrokenEntry } from '../../engine/audit/faults';
import { printable } from '../../engine/support/format';
import type { Snapshot } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { plain } from '../text';
import { DIAGNOSTIC_SOURCE, isOnSave } from './diagnostics';

/** Nested workspace folders meet the same entry. */
function entriesOf({ reports }: Snapshot): BrokenEntry[] {
  const all = reports.flatMap(({ plan }) => plan?.brokenEntries ?? []);
  return [...new Map(all.map((entry) => [`${entry.path}:${entry.line}:${entry.column}`, entry])).values()];
}

const rangeOf = ({ line, column, value }: BrokenEntry) =>
  new vscode.Range(line - 1, column - 1, line - 1, column - 1 + JSON.stringify(value).length);

function warningFor(entry: BrokenEntry): vscode.Diagnostic {
  const warning = new vscode.Diagnostic(rangeOf(entry), printable(entry.message), vscode.DiagnosticSeverity.Warning);
  warning.source = DIAGNOSTIC_SOURCE;
  return warning;
}

function fixFor(entry: BrokenEntry, document: vscode.TextDocument): vscode.CodeAction[] {
  const { value, replacement } = entry;
  // Unsaved edits may have moved the entry since the scan.
  if (replacement === undefined || document.getText(rangeOf(entry)) !== JSON.stringify(value)) return [];
  const fix = new vscode.CodeAction(plain(`Change to ${replacement}`), vscode.CodeActionKind.QuickFix);
  fix.edit = new vscode.WorkspaceEdit();
  fix.edit.replace(document.uri, rangeOf(entry), JSON.stringify(replacement));
  fix.diagnostics = [warningFor(entry)];
  return [fix];
}

/** Warns on each package.json entry that names a stale or missing output, and offers the output that took over. */
export function warnOfBrokenEntries(workspace: Workspace): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('Clean Dest entries');
  const provider: vscode.CodeActionProvider = {
    provideCodeActions: (document, { start, end }, context) =>
      entriesOf(workspace.snapshot)
        .filter(({ path, line }) => path === document.uri.fsPath && line - 1 >= start.line && line - 1 <= end.line)
        .flatMap((entry) => (isOnSave(context) ? [] : fixFor(entry, document))),
  };
  return vscode.Disposable.from(
    workspace.onDidScan((snapshot) => {
      collection.clear();
      collection.set(entriesOf(snapshot).map((entry) => [vscode.Uri.file(entry.path), [warningFor(entry)]]));
    }),
    vscode.languages.registerCodeActionsProvider({ scheme: 'file', pattern: '**/package.json' }, provider, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    collection,
  );
}
