import * as vscode from 'vscode';
import { problemOf } from '../../engine/support/problems';
import { notify } from '../notify';
import type { Services } from '../services';
import { problemText } from '../text';
import { type OrphanView, VIEW_ID } from '../view/orphan-view';
import type { Row } from '../view/rows';

export function registerCommands(services: Services, view: OrphanView): vscode.Disposable {
  const { workspace, log } = services;

  /** A menu passes the clicked row and, if it is among them, the selected rows. A key binding passes nothing. */
  const rowsOf = (clicked?: Row, selected?: readonly Row[]) => selected ?? (clicked ? [clicked] : view.selection);
  const filesOf = (rows: readonly Row[]) => rows.flatMap(({ entries }) => entries.map(({ path }) => path));

  // Each is loaded when it is first run, which keeps most of the engine out of activation.
  const commands = {
    clean: async () => (await import('./clean')).cleanTicked(services),
    refresh: () =>
      vscode.window.withProgress({ location: { viewId: VIEW_ID } }, async () => {
        await workspace.rescan(new AbortController().signal);
      }),
    undo: async () => (await import('./undo')).undoLastClean(services),
    chooseFolders: async () => (await import('./choose-folders')).chooseFolders(services),
    showLog: () => log.show(),
    openProblem: async (row?: Row) =>
      (await import('./open')).openProblem(services, row?.kind === 'problem' ? row : undefined),
    async explainFile(uri = vscode.window.activeTextEditor?.document.uri) {
      if (uri?.scheme === 'file') return (await import('./explain')).explainFiles(services, [uri.fsPath]);
      return notify('Information', 'Open a file in an output folder first.');
    },
    cleanRows: async (row?: Row, rows?: Row[]) => (await import('./clean')).cleanRows(services, rowsOf(row, rows)),
    explainRows: async (row?: Row, rows?: Row[]) =>
      (await import('./explain')).explainFiles(services, filesOf(rowsOf(row, rows))),
    revealRows: async (row?: Row) => (await import('./open')).reveal(filesOf(rowsOf(row))),
    keepRows: async (row?: Row, rows?: Row[]) =>
      (await import('./always-keep')).alwaysKeep(services, rowsOf(row, rows)),
  };

  async function guarded(run: () => unknown): Promise<void> {
    try {
      await run();
    } catch (error) {
      if (error instanceof vscode.CancellationError) return;
      log.crash(error);
      const message = problemText(problemOf(error), workspace.folders[0]?.root ?? '');
      notify('Error', message, { 'Show Log': () => log.show() });
    }
  }

  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]: [string, (...values: never[]) => unknown]) =>
      vscode.commands.registerCommand(`cleanDest.${name}`, (...values: never[]) => guarded(() => run(...values))),
    ),
  );
}
