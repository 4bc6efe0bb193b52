import * as vscode from 'vscode';
import { problemOf } from '../../engine/support/problems';
import { notify } from '../notify';
import type { Services } from '../services';
import { problemText } from '../text';
import { type OrphanView, VIEW_ID } from '../view/orphan-view';
import type { Row } from '../view/rows';

type RowArguments = [clicked?: Row | null, selected?: readonly (Row | null | undefined)[]];

export function registerCommands(services: Services, view: OrphanView): vscode.Disposable {
  const { workspace, log } = services;

  /**
   * A menu passes the clicked row and, if it is among them, the selected rows; one that VS Code has just dropped comes
   * as nothing, and the selection must not stand in for it. A key binding passes no argument.
   */
  const rowsOf = (given: RowArguments): readonly Row[] =>
    given.length === 0 ? view.selection : (given[1] ?? [given[0]]).flatMap((row) => row ?? []);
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
    cleanRows: async (...given: RowArguments) => (await import('./clean')).cleanRows(services, rowsOf(given)),
    explainRows: async (...given: RowArguments) =>
      (await import('./explain')).explainFiles(services, filesOf(rowsOf(given))),
    revealRows: async (...given: RowArguments) =>
      (await import('./open')).reveal(filesOf(given[0] ? [given[0]] : rowsOf(given))),
    keepRows: async (...given: RowArguments) => (await import('./always-keep')).alwaysKeep(services, rowsOf(given)),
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
