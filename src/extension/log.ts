import * as vscode from 'vscode';
import type { Outcome } from '../engine/removal/outcome';
import { describeDependent, describeMarked, describeOutcome, describeRenamed } from '../engine/summaries';
import { printable } from '../engine/support/format';
import { relativePath } from '../engine/support/paths';
import type { Problem } from '../engine/support/problems';
import { problemText } from './text';

/** The "Clean Dest" output channel. */
export class Log {
  /** Gone once the window closes, while a clean may still be ending. */
  #channel: vscode.LogOutputChannel | undefined = vscode.window.createOutputChannel('Clean Dest', { log: true });

  /** Writes a heading and its details as one entry. */
  info(heading: string, details: readonly string[] = []): void {
    this.#channel?.info([heading, ...details].map((line) => printable(line)).join('\n  '));
  }

  problems(root: string, problems: readonly Problem[], level: 'error' | 'warn' = 'error'): void {
    for (const problem of problems) this.#channel?.[level](printable(`${root}: ${problemText({ problem, root })}`));
  }

  /** A fault of the extension itself, with its stack. */
  crash(error: unknown): void {
    this.#channel?.error(error instanceof Error ? error : String(error));
  }

  outcome(root: string, outcome: Outcome): void {
    const { removed, kept, errors, marked = [], renamed = [], dependents = [] } = outcome;
    const show = (file: string) => relativePath(root, file);
    if (removed.length > 0) this.info(`${root}: ${describeOutcome(outcome, root)}`, removed.map(show));
    const renames = renamed.map(({ from, to }) => `${show(from)} -> ${show(to)}`);
    if (renames.length > 0) this.info(`${root}: ${describeRenamed(renames.length)}`, renames);
    if (marked.length > 0) this.info(`${root}: ${describeMarked(marked.length)}`, marked.map(show));
    for (const dependent of dependents) this.info(`${root}: ${describeDependent(dependent, root)}`);
    for (const { path, reason } of kept) this.info(`${root}: Kept ${show(path)}: ${reason}.`);
    this.problems(root, outcome.warnings ?? [], 'warn');
    this.problems(root, errors);
  }

  show(): void {
    this.#channel?.show(true);
  }

  dispose(): void {
    this.#channel?.dispose();
    this.#channel = undefined;
  }
}
