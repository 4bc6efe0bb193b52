import * as vscode from 'vscode';
import { isFile } from '../../engine/support/disk';
import type { Problem } from '../../engine/support/problems';
import { problemsOf } from '../model/snapshot';
import { notify } from '../notify';
import type { Services } from '../services';
import { SECTION } from '../settings';
import { problemText } from '../text';
import { placeOf } from '../view/diagnostics';

/** Opens the file that has the error at the right place, or else says what is wrong. The default is the first problem. */
export async function openProblem({ workspace }: Services, chosen?: { root: string; problem: Problem }): Promise<void> {
  const found = chosen ?? problemsOf(workspace.snapshot)[0];
  if (!found) return;
  const { root, problem } = found;
  if (problem.path !== undefined && isFile(problem.path)) {
    await vscode.window.showTextDocument(vscode.Uri.file(problem.path), { selection: placeOf(problem) });
  } else {
    notify('Error', problemText(problem, root), {
      'Open Settings': () => vscode.commands.executeCommand('workbench.action.openWorkspaceSettings', `${SECTION}.`),
    });
  }
}

/** The Explorer can select one file for an extension, so the first stands for all. */
export async function reveal([file]: readonly string[]): Promise<void> {
  if (file === undefined) return;
  const uri = vscode.Uri.file(file);
  if (vscode.workspace.getWorkspaceFolder(uri)) await vscode.commands.executeCommand('revealInExplorer', uri);
  else if (vscode.env.remoteName === undefined) await vscode.commands.executeCommand('revealFileInOS', uri);
  else notify('Information', `${file} is outside the workspace, so the Explorer cannot show it.`);
}
