import * as vscode from 'vscode';
import { once } from '../../engine/support/collections';
import { realPath } from '../../engine/support/disk';

function unsavedFiles(): Set<string> {
  const documents = vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty).map(({ uri }) => uri);
  // A tab that was restored with its edits has no document until it is shown, and a custom editor never has one.
  const tabs = vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ isDirty }) => isDirty)
    .flatMap(({ input }) => (input as { uri?: vscode.Uri } | undefined)?.uri ?? []);
  return new Set([...documents, ...tabs].map(({ fsPath }) => realPath(fsPath)));
}

/** Tells whether a file has unsaved edits. It looks at the editors on first use, which is just before removal. */
export function unsavedCheck(): (file: string) => boolean {
  const unsaved = once(unsavedFiles);
  return (file) => unsaved().size > 0 && unsaved().has(realPath(file));
}
