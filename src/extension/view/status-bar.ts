import * as vscode from 'vscode';
import { describeFiles } from '../../engine/summaries';
import { count } from '../../engine/support/format';
import { orphansOf } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { VIEW_ID } from './orphan-view';

/** A status bar item that shows while there are orphans, and leads to the view. */
export function showStatus(workspace: Workspace): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('orphans', vscode.StatusBarAlignment.Left);
  item.name = 'Clean Dest';
  item.command = `${VIEW_ID}.focus`;
  const subscription = workspace.onDidScan((snapshot) => {
    const orphans = orphansOf(snapshot);
    if (orphans.length === 0) return item.hide();
    item.text = `$(trash) ${count(orphans.length, 'orphan')}`;
    item.tooltip = `Clean Dest: review ${describeFiles(orphans, 'orphan')}`;
    item.show();
  });
  return vscode.Disposable.from(subscription, item);
}
