import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { describeProblem, problemOf } from '../engine/support/problems';
import { plain } from './text';

/** Buttons by their title. */
type Actions = Readonly<Record<string, () => unknown>>;

/** VS Code cuts a toast off after about this many characters, unless it has a button. */
const ONE_LINE = 50;

/**
 * Shows a toast, and runs the action whose button is pressed. It does not wait for that: a toast may never be closed,
 * and a task or a key binding that runs one of our commands must be able to go on.
 */
export function notify(level: 'Information' | 'Warning' | 'Error', message: string, actions: Actions = {}): void {
  const buttons = Object.keys(actions);
  if (buttons.length === 0 && message.length > ONE_LINE) buttons.push('OK');
  Promise.resolve(vscode.window[`show${level}Message`](plain(message), ...buttons))
    .then((pressed) => pressed && actions[pressed]?.())
    .catch((error: unknown) => {
      if (!(error instanceof vscode.CancellationError)) notify('Error', describeProblem(problemOf(error)));
    });
}

export interface Task {
  readonly signal: AbortSignal;
  readonly report: (percent: number, message: string) => void;
}

/** A quick task shows no progress: its toast would only flicker, and VS Code drops toasts that crowd each other. */
const PROGRESS_AFTER_MS = 500;

/** Runs a task, behind a progress toast with a Cancel button if it takes a while. */
export async function withProgress<T>(title: string, run: (task: Task) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let toast: vscode.Progress<{ message: string; increment: number }> | undefined;
  let shownPercent = 0;
  const result = run({
    signal: controller.signal,
    report(percent, message) {
      if (!toast) return;
      toast.report({ message, increment: percent - shownPercent });
      shownPercent = percent;
    },
  });
  const ended = Promise.allSettled([result]);
  if (await Promise.race([ended.then(() => true), delay(PROGRESS_AFTER_MS, false)])) return result;

  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  await vscode.window.withProgress(options, (progress, token) => {
    toast = progress;
    token.onCancellationRequested(() => controller.abort(new vscode.CancellationError()));
    return ended;
  });
  return result;
}
