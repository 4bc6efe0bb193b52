import * as vscode from 'vscode';
import { plain } from './text';

/** Buttons by their title. */
export type Actions = Readonly<Record<string, () => unknown>>;

/** Shows a toast, and runs the action whose button is pressed. It settles only when the toast is closed. */
export async function notify(
  level: 'Information' | 'Warning' | 'Error',
  message: string,
  actions: Actions = {},
): Promise<void> {
  const pressed = await vscode.window[`show${level}Message`](plain(message), ...Object.keys(actions));
  if (pressed !== undefined) await actions[pressed]?.();
}

export interface Task {
  readonly signal: AbortSignal;
  readonly report: (progress: { message?: string; increment?: number }) => void;
}

/** Runs a task behind a progress toast with a Cancel button. */
export async function withProgress<T>(title: string, run: (task: Task) => Promise<T>): Promise<T> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, (progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort(new vscode.CancellationError()));
    return run({ signal: controller.signal, report: (step) => progress.report(step) });
  });
}
