import * as vscode from 'vscode';
import type { Folder } from './folder';

/** VS Code starts its file watcher some time after the window. */
const WATCHER_START_MS = 10_000;
const EXPIRY_CHECK_MS = 5 * 60_000;

/** Tells when folders may have changed with no word from a watcher, as one under `files.watcherExclude` does. */
export function onUnheardChange(foldersOf: () => Folder[], listener: (folders: Folder[]) => void): vscode.Disposable {
  const tellAll = () => listener(foldersOf());
  const start = setTimeout(tellAll, WATCHER_START_MS);
  const expiry = setInterval(() => {
    const expiring = foldersOf().filter(({ canExpire }) => canExpire);
    if (expiring.length > 0) listener(expiring);
  }, EXPIRY_CHECK_MS);
  let wasFocused = vscode.window.state.focused;
  return vscode.Disposable.from(
    vscode.window.onDidChangeWindowState(({ focused }) => {
      if (focused && !wasFocused) tellAll();
      wasFocused = focused;
    }),
    vscode.window.onDidEndTerminalShellExecution(tellAll),
    vscode.tasks.onDidEndTask(tellAll),
    { dispose: () => clearTimeout(start) },
    { dispose: () => clearInterval(expiry) },
  );
}
