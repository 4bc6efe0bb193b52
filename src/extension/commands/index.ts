import * as vscode from 'vscode';
import { problemOf } from '../../engine/support/problems';
import { notify } from '../notify';
import type { Services } from '../services';
import { problemText } from '../text';
import { type OrphanView, VIEW_ID } from '../view/orphan-view';
import { placesOf, type Row } from '../view/row';

/** The Explorer passes the clicked file or folder, and all that are selected. */
type UriArguments = [clicked?: vscode.Uri, selected?: readonly vscode.Uri[]];
type RowArguments = [clicked?: Row | null, selected?: readonly (Row | null | undefined)[]];

export function registerCommands(services: Services, view: OrphanView): vscode.Disposable {
  const { workspace, log } = services;

  /**
   * A menu passes the clicked row and, if it is among them, the selected rows; one that VS Code has just dropped comes
   * as nothing, and the selection must not stand in for it. A key binding passes no argument.
   */
  const rowsOf = (given: RowArguments): readonly Row[] =>
    given.length === 0 ? view.selection : (given[1] ?? [given[0]]).flatMap((row) => row ?? []);
  const urisOf = ([clicked, selected]: UriArguments) =>
    (Array.isArray(selected) && selected.length > 0 ? selected : [clicked]).filter(
      (uri): uri is vscode.Uri => uri instanceof vscode.Uri && uri.scheme === 'file',
    );
  async function explainUris(uris: readonly vscode.Uri[]): Promise<void> {
    if (uris.length === 0) return notify('Information', 'Open a source or an output file first.');
    await (
      await import('./explain')
    ).explainFiles(
      services,
      uris.map(({ fsPath }) => fsPath),
    );
  }

  // Each is loaded when it is first run, which keeps most of the engine out of activation.
  const commands = {
    clean: async () => (await import('./clean')).cleanTicked(services),
    refresh: () =>
      vscode.window.withProgress({ location: { viewId: VIEW_ID } }, async () => {
        await workspace.rescan(new AbortController().signal);
      }),
    undo: async () => (await import('./undo')).undoLastClean(services),
    undoEarlier: async () => (await import('./undo')).undoChosenClean(services),
    chooseFolders: async () => (await import('./setup/choose-folders')).chooseFolders(services),
    repair: async () => (await import('./repair')).repairMissing(services),
    showLog: () => log.show(),
    openProblem: async (row?: Row) =>
      (await import('./open')).openProblem(services, row?.kind === 'problem' ? row.located : undefined),
    explainFile: (uri = vscode.window.activeTextEditor?.document.uri) => explainUris(urisOf([uri])),
    explainPaths: (...given: UriArguments) => explainUris(urisOf(given)),
    async cleanFolders(...given: UriArguments) {
      const folders = urisOf(given);
      if (folders.length === 0) return notify('Information', 'Right-click a folder in the Explorer to clean it.');
      return (await import('./clean')).cleanFolders(services, folders);
    },
    removeFiles: async (files: readonly string[]) => (await import('./clean')).removeFiles(services, files),
    keepFile: async (file: string) => (await import('./always-keep')).keepFile(services, file),
    cleanRows: async (...given: RowArguments) => (await import('./clean')).cleanRows(services, rowsOf(given)),
    explainRows: async (...given: RowArguments) =>
      (await import('./explain')).explainFiles(services, rowsOf(given).flatMap(placesOf)),
    revealRows: async (...given: RowArguments) =>
      (await import('./open')).reveal((given[0] ? [given[0]] : rowsOf(given)).flatMap(placesOf)),
    repairRows: async (...given: RowArguments) =>
      (await import('./repair')).repairMissing(services, rowsOf(given).flatMap(placesOf)),
    keepRows: async (...given: RowArguments) => (await import('./always-keep')).keepRows(services, rowsOf(given)),
  };

  async function guarded(run: () => unknown): Promise<void> {
    try {
      await run();
    } catch (error) {
      if (error instanceof vscode.CancellationError) return;
      log.crash(error);
      const message = problemText({ problem: problemOf(error), root: workspace.folders[0]?.root ?? '' });
      notify('Error', message, { 'Show Log': () => log.show() });
    }
  }

  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]: [string, (...values: never[]) => unknown]) =>
      vscode.commands.registerCommand(`cleanDest.${name}`, (...values: never[]) => guarded(() => run(...values))),
    ),
  );
}
