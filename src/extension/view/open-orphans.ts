import * as vscode from 'vscode';
import { isFile } from '../../engine/support/disk';
import { count } from '../../engine/support/format';
import { relativePath } from '../../engine/support/paths';
import { type Entry, entryAt, orphansOf, type Snapshot } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { warnsOnOpen } from '../settings';
import { textTabs } from '../tabs';
import { plain } from '../text';
import { DIAGNOSTIC_SOURCE, isOnSave } from './diagnostics';

const FIRST_LINE = new vscode.Range(0, 0, 0, Number.MAX_SAFE_INTEGER);

function warningFor({ reason }: Entry): vscode.Diagnostic {
  const message = plain(`This file is an orphan: ${reason}.`);
  const warning = new vscode.Diagnostic(FIRST_LINE, message, vscode.DiagnosticSeverity.Warning);
  warning.source = DIAGNOSTIC_SOURCE;
  return warning;
}

/** The harmless fix comes first, since that is the one that Enter takes. */
function fixesFor({ path: file, root, source, proof }: Entry, snapshot: Snapshot): vscode.Command[] {
  const fix = (title: string, command: string, argument: unknown) => ({
    title: plain(title),
    command,
    arguments: [argument],
  });
  const current = proof?.change === 'not-built' ? source : (proof?.renamedTo ?? proof?.builtAs);
  const family = orphansOf(snapshot).flatMap((orphan) => (orphan.source === source ? orphan.path : []));
  return [
    ...(current !== undefined && isFile(current)
      ? [fix(`Open ${relativePath(root, current)}`, 'vscode.open', vscode.Uri.file(current))]
      : []),
    fix('Remove this file', 'cleanDest.removeFiles', [file]),
    ...(source !== undefined && family.length > 1
      ? [
          fix(
            `Remove the ${count(family.length, 'orphan')} of ${relativePath(root, source)}`,
            'cleanDest.removeFiles',
            family,
          ),
        ]
      : []),
    fix('Always keep this file', 'cleanDest.keepFile', file),
  ];
}

/** Warns on the first line of each orphan that is open, and offers quick fixes there. */
export function warnInOpenOrphans(workspace: Workspace): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('Clean Dest orphans');
  function orphanAt(uri: vscode.Uri): Entry | undefined {
    const entry = entryAt(workspace.snapshot, uri.fsPath);
    return entry?.isOrphan && warnsOnOpen(entry.root) ? entry : undefined;
  }
  function update(): void {
    const warnings = new Map<string, vscode.Diagnostic>();
    for (const { uri } of textTabs()) {
      const orphan = orphanAt(uri);
      if (orphan) warnings.set(uri.toString(), warningFor(orphan));
    }
    for (const [uri] of [...collection]) if (!warnings.has(uri.toString())) collection.delete(uri);
    for (const [name, warning] of warnings) {
      const uri = vscode.Uri.parse(name);
      if (collection.get(uri)?.[0]?.message !== warning.message) collection.set(uri, [warning]);
    }
  }
  const provider: vscode.CodeActionProvider = {
    provideCodeActions({ uri }, _range, context) {
      if (isOnSave(context)) return [];
      const own = context.diagnostics.filter(({ source }) => source === DIAGNOSTIC_SOURCE);
      const orphan = own.length > 0 && orphanAt(uri);
      return (orphan ? fixesFor(orphan, workspace.snapshot) : []).map((command) =>
        Object.assign(new vscode.CodeAction(command.title, vscode.CodeActionKind.QuickFix), {
          command,
          diagnostics: own,
        }),
      );
    },
  };
  return vscode.Disposable.from(
    workspace.onDidScan(update),
    vscode.window.tabGroups.onDidChangeTabs(update),
    vscode.languages.registerCodeActionsProvider({ scheme: 'file' }, provider, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    collection,
  );
}
