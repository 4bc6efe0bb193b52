import path from 'node:path';
import * as vscode from 'vscode';
import { configWithIgnores, globForFile } from '../../engine/config/add-ignores';
import { groupBy, unique } from '../../engine/support/collections';
import { count } from '../../engine/support/format';
import { notify } from '../notify';
import type { Services } from '../services';
import { plain } from '../text';
import type { Row } from '../view/rows';

/** Writing under unsaved edits would end in a conflict, and saving them is the user's decision. */
async function isSaved(config: string): Promise<boolean> {
  const document = vscode.workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === config);
  if (!document) return true;
  const message = plain(`${path.basename(config)} has unsaved edits. Save them before the ignore is added?`);
  const answer = await vscode.window.showWarningMessage(message, { modal: true }, 'Save and Continue');
  return answer !== undefined && document.save();
}

/** Adds the rows' files to the ignores in their project's config, which the command reads too. */
export async function alwaysKeep({ workspace, log }: Services, rows: readonly Row[]): Promise<void> {
  const entries = rows.flatMap((row) => row.entries);
  for (const [root, own] of groupBy(entries, (entry) => entry.root)) {
    const files = unique(own.map((entry) => globForFile(root, entry.path)));
    if (!(await isSaved(configWithIgnores(root, []).path))) continue;
    const { path: file, content } = configWithIgnores(root, files);
    const config = vscode.Uri.file(file);
    await vscode.workspace.fs.writeFile(config, content);
    workspace.invalidate(workspace.folders, 0);
    const message = `Added ${count(files.length, 'file')} to the ignores in ${path.basename(file)}.`;
    log.info(`${root}: ${message}`);
    notify('Information', message, { Open: () => vscode.window.showTextDocument(config) });
  }
}
