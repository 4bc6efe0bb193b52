import * as vscode from 'vscode';
import { unique } from '../../engine/support/collections';
import { orphansOf } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { plain } from '../text';

/** VS Code thins out a longer list of changed files, so beyond this it is told that all have changed. */
const MOST_NAMED = 250;

/** Marks orphans in the Explorer and on editor tabs. */
export function decorateOrphans(workspace: Workspace): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri[] | undefined>();
  const color = new vscode.ThemeColor('cleanDest.orphanForeground');
  let marked: string[] = [];
  return vscode.Disposable.from(
    vscode.window.registerFileDecorationProvider({
      onDidChangeFileDecorations: changed.event,
      provideFileDecoration(uri) {
        const entry = uri.scheme === 'file' ? workspace.snapshot.entries.get(uri.fsPath) : undefined;
        return entry?.isOrphan ? new vscode.FileDecoration('O', plain(`Orphan: ${entry.reason}`), color) : undefined;
      },
    }),
    workspace.onDidScan((snapshot) => {
      const before = marked;
      marked = orphansOf(snapshot).map(({ path }) => path);
      if (before.length + marked.length > MOST_NAMED) changed.fire(undefined);
      else changed.fire(unique([...before, ...marked]).map((file) => vscode.Uri.file(file)));
    }),
    changed,
  );
}
