import * as vscode from 'vscode';
import type { Folder } from '../../model/folder';
import { plain } from '../../text';

/** One of these workspace folders. The user is asked only when there is a choice. */
export async function pickFolder(folders: readonly Folder[], placeHolder: string): Promise<Folder | undefined> {
  if (folders.length <= 1) return folders[0];
  const items = folders.map((folder) => ({ label: plain(folder.scan.name), description: plain(folder.root), folder }));
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.folder;
}
