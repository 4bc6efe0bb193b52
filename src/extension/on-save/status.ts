import * as vscode from 'vscode';
import type { Problem } from '../../engine/support/problems';
import type { Log } from '../log';
import { plain } from '../text';

const SHOWN_MS = 6000;

/** How the on-save trigger speaks: in the status bar and the log, and nowhere else. */
export class OnSaveStatus {
  readonly #log: Log;
  #message: vscode.Disposable | undefined;
  #waiting: vscode.Disposable | undefined;

  constructor(log: Log) {
    this.#log = log;
  }

  flash(message: string, icon = 'check'): void {
    this.#message?.dispose();
    this.#message = vscode.window.setStatusBarMessage(`$(${icon}) Clean Dest: ${plain(message)}`, SHOWN_MS);
  }

  tell(root: string, message: string): void {
    this.#log.info(`${root}: ${message}`);
    this.flash(message, 'info');
  }

  failed(root: string, problems: readonly Problem[]): void {
    this.#log.problems(root, problems);
    if (problems.length > 0) this.flash('Could not clean on save. Run "Clean Dest: Show Log" for details.', 'warning');
  }

  setWaiting(isWaiting: boolean): void {
    if (isWaiting === (this.#waiting !== undefined)) return;
    this.#waiting?.dispose();
    this.#waiting = isWaiting ? vscode.window.setStatusBarMessage('$(watch) Clean Dest: Waiting for git') : undefined;
    if (isWaiting) this.#log.info('Waiting for git to finish before cleaning.');
  }

  dispose(): void {
    this.#message?.dispose();
    this.#waiting?.dispose();
  }
}
