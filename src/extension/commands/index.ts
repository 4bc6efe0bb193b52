import * as vscode from 'vscode';
import { problemOf } from '../../engine/support/problems';
import { notify } from '../notify';
import type { Services } from '../services';
import { problemText } from '../text';
import { type OrphanView, VIEW_ID } from '../view/orphan-view';
import type { Row } from '../view/rows';
import { alwaysKeep } from './always-keep';
import { chooseFolders } from './choose-folders';
import { cleanRows, cleanTicked } from './clean';
import { explainFiles } from './explain';
import { openProblem, reveal } from './open';
import { undoLastClean } from './undo';

export function registerCommands(services: Services, view: OrphanView): vscode.Disposable {
  const { workspace, log } = services;

  /** A menu passes the clicked row and, if it is among them, the selected rows. A key binding passes nothing. */
  const rowsOf = (clicked?: Row, selected?: readonly Row[]) => selected ?? (clicked ? [clicked] : view.selection);
  const filesOf = (rows: readonly Row[]) => rows.flatMap(({ entries }) => entries.map(({ path }) => path));

  const commands = {
    clean: () => cleanTicked(services),
    refresh: () =>
      vscode.window.withProgress({ location: { viewId: VIEW_ID } }, async () => {
        await workspace.rescan(new AbortController().signal);
      }),
    undo: () => undoLastClean(services),
    chooseFolders: () => chooseFolders(services),
    showLog: () => log.show(),
    openProblem: (row?: Row) => openProblem(services, row?.kind === 'problem' ? row : undefined),
    explainFile(uri = vscode.window.activeTextEditor?.document.uri) {
      if (uri?.scheme === 'file') return explainFiles(services, [uri.fsPath]);
      return notify('Information', 'Open a file in an output folder first.');
    },
    cleanRows: (row?: Row, rows?: Row[]) => cleanRows(services, rowsOf(row, rows)),
    explainRows: (row?: Row, rows?: Row[]) => explainFiles(services, filesOf(rowsOf(row, rows))),
    revealRows: (row?: Row) => reveal(filesOf(rowsOf(row))),
    keepRows: (row?: Row, rows?: Row[]) => alwaysKeep(services, rowsOf(row, rows)),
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
