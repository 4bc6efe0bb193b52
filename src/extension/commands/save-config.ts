import path from 'node:path';
import * as vscode from 'vscode';
import { configPathOf, type EditedConfig } from '../../engine/config/config-draft';
import { notify } from '../notify';
import type { Services } from '../services';
import { plain } from '../text';

/** Writing under unsaved changes would end in a conflict, and saving them is the user's decision. */
async function isSaved(config: string): Promise<boolean> {
  const document = vscode.workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === config);
  if (!document) return true;
  const message = plain(`${path.basename(config)} has unsaved changes. Save them first?`);
  const answer = await vscode.window.showWarningMessage(message, { modal: true }, 'Save and Continue');
  return answer !== undefined && document.save();
}

/** Writes an edit of the folder's config file, and tells of it. False if the user backed out. */
export async function saveConfig(
  { workspace, log }: Services,
  root: string,
  edit: () => EditedConfig,
  describe: (name: string) => string,
): Promise<boolean> {
  if (!(await isSaved(configPathOf(root)))) return false;
  const { path: file, content } = edit();
  const config = vscode.Uri.file(file);
  await vscode.workspace.fs.writeFile(config, content);
  workspace.invalidate(workspace.folders, 0);
  const message = describe(path.basename(file));
  log.info(`${root}: ${message}`);
  notify('Information', message, { Open: () => vscode.window.showTextDocument(config) });
  return true;
}
