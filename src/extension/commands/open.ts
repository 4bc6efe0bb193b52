import * as vscode from 'vscode';
import { isFile } from '../../engine/support/disk';
import type { Problem } from '../../engine/support/problems';
import { type Located, problemsOf } from '../model/snapshot';
import { notify } from '../notify';
import type { Services } from '../services';
import { SECTION } from '../settings';
import { problemText } from '../text';
import { placeOf } from '../view/diagnostics';

const openSettings = () => vscode.commands.executeCommand('workbench.action.openWorkspaceSettings', `${SECTION}.`);

const fileOf = ({ path }: Problem) => (path !== undefined && isFile(path) ? vscode.Uri.file(path) : undefined);

/** The button that leads to where a problem can be fixed. */
export function remedyFor(problem: Problem): Record<string, () => unknown> {
  const file = fileOf(problem);
  return {
    ...(file
      ? { 'Go to Error': () => vscode.window.showTextDocument(file, { selection: placeOf(problem) }) }
      : { 'Open Settings': openSettings }),
    ...(!vscode.workspace.isTrusted && {
      'Manage Trust': () => vscode.commands.executeCommand('workbench.trust.manage'),
    }),
  };
}

/** Opens the file that has the error at the right place, or else says what is wrong. The default is the first problem. */
export async function openProblem({ workspace, log }: Services, chosen?: Located): Promise<void> {
  const found = chosen ?? problemsOf(workspace.snapshot)[0];
  if (!found) return;
  const { problem } = found;
  const file = fileOf(problem);
  if (file) await vscode.window.showTextDocument(file, { selection: placeOf(problem) });
  else if (!problemsOf(workspace.snapshot).some((each) => each.problem.message === problem.message))
    notify('Warning', problemText(found), { 'Show Log': () => log.show() });
  else notify('Error', problemText(found), remedyFor(problem));
}

/** The Explorer can select one file for an extension, so the first stands for all. */
export async function reveal([file]: readonly string[]): Promise<void> {
  if (file === undefined) return;
  const uri = vscode.Uri.file(file);
  if (vscode.workspace.getWorkspaceFolder(uri)) await vscode.commands.executeCommand('revealInExplorer', uri);
  else if (vscode.env.remoteName === undefined) await vscode.commands.executeCommand('revealFileInOS', uri);
  else notify('Information', `${file} is outside the workspace, so the Explorer cannot show it.`);
}
