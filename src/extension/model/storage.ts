import type * as vscode from 'vscode';

/** What VS Code keeps for a workspace from one window to the next. */
export type Storage = Pick<vscode.Memento, 'get' | 'update'>;
