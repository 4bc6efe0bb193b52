import * as vscode from 'vscode';
import { plan } from '../../engine/plan';
import { relativePath } from '../../engine/support/paths';
import { CleanDestError } from '../../engine/support/problems';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { planOptionsOf, saveRoots } from '../settings';
import { problemText } from '../text';
import { pickFolder } from './pick-folder';

async function askFor(role: string, root: string): Promise<string | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: `Choose the ${role} Folder`,
    openLabel: `Use as ${role} Folder`,
    defaultUri: vscode.Uri.file(root),
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return chosen?.[0] && relativePath(root, chosen[0].fsPath);
}

/** Asks for a source and an output folder, and saves them as the folder's settings unless the engine refuses them. */
export async function chooseFolders(services: Services): Promise<void> {
  const folder = await pickFolder(services.workspace.folders, 'Set up which workspace folder?');
  if (!folder) return;
  const { root } = folder;
  const srcRoot = await askFor('Source', root);
  if (srcRoot === undefined) return;
  const destRoot = await askFor('Output', root);
  if (destRoot === undefined) return;
  try {
    await withProgress('Checking the folders', ({ signal }) =>
      plan({ ...planOptionsOf(root), srcRoot, destRoot, signal }),
    );
  } catch (error) {
    if (!(error instanceof CleanDestError)) throw error;
    return notify('Error', problemText(error.problem, root), { 'Choose Again': () => chooseFolders(services) });
  }
  await saveRoots(root, { srcRoot, destRoot });
}
