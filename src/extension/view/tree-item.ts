import path from 'node:path';
import * as vscode from 'vscode';
import { describeFiles } from '../../engine/summaries';
import { count, size, totalBytes } from '../../engine/support/format';
import type { Choices } from '../model/choices';
import type { Entry } from '../model/snapshot';
import { plain, plainLines, problemText } from '../text';
import type { Row } from './rows';

/** With more files than this in the view, groups start folded. */
const UNFOLDED_FILES = 60;

const REVIEW_HINT = 'These have no source, but something speaks for them. Only those that you tick are removed.';

type Look = Pick<vscode.TreeItem, 'iconPath' | 'resourceUri' | 'command'> & {
  readonly label?: string;
  readonly description?: string;
  readonly tooltip: readonly string[];
};

const icon = (id: string, color?: string) => new vscode.ThemeIcon(id, color ? new vscode.ThemeColor(color) : undefined);

function lookOf(row: Row): Look {
  const tooltip = [row.label, describeFiles(row.entries, 'file')];
  switch (row.kind) {
    case 'folder':
      return { iconPath: icon('root-folder'), tooltip };
    case 'destination':
      return { iconPath: icon('folder'), tooltip };
    case 'page':
      return { iconPath: icon('list-flat'), tooltip };
    case 'review':
      return { iconPath: icon('question', 'list.warningForeground'), tooltip: [...tooltip, REVIEW_HINT] };
    case 'source':
      return {
        iconPath: row.source === undefined ? icon('files') : vscode.ThemeIcon.File,
        resourceUri: row.source === undefined ? undefined : vscode.Uri.file(row.source),
        tooltip: [`${row.reason}.`, `It leaves ${describeFiles(row.entries, 'orphan')}.`],
      };
    case 'file': {
      const { path: file, bytes, reason, isOrphan } = row.entry;
      const uri = vscode.Uri.file(file);
      return {
        label: path.basename(file),
        description: `${path.posix.dirname(row.label)} · ${size(bytes)}`,
        resourceUri: uri,
        command: { command: 'vscode.open', title: 'Open', arguments: [uri, { preserveFocus: true }] },
        tooltip: [row.label, `${isOrphan ? 'Orphan' : 'Unsure'}: ${reason}.`],
      };
    }
    case 'problem':
      return {
        description: row.problem.message,
        iconPath: icon('error', 'list.errorForeground'),
        command: { command: 'cleanDest.openProblem', title: 'Open', arguments: [row] },
        tooltip: [problemText(row.problem, row.root)],
      };
  }
}

function foldingOf(row: Row, filesInView: number): vscode.TreeItemCollapsibleState {
  const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  if (!('children' in row)) return None;
  return row.kind === 'folder' || filesInView <= UNFOLDED_FILES ? Expanded : Collapsed;
}

/** `3 files · 1.2 kB`, or `2 of 3 files · 800 B` when only some are ticked. */
function amountOf(entries: readonly Entry[], ticked: readonly Entry[]): string {
  if (entries.length === 0) return '';
  const isPart = ticked.length > 0 && ticked.length < entries.length;
  const share = isPart ? `${ticked.length.toLocaleString('en')} of ` : '';
  return `${share}${count(entries.length, 'file')} · ${size(totalBytes(isPart ? ticked : entries))}`;
}

/** Tooltips are strings, never Markdown, so a file name in one stays text. */
export function treeItemOf(row: Row, choices: Choices, filesInView: number): vscode.TreeItem {
  const ticked = row.entries.filter((entry) => choices.isTicked(entry));
  const { label = row.label, description = amountOf(row.entries, ticked), tooltip, ...look } = lookOf(row);
  const item = Object.assign(new vscode.TreeItem(plain(label), foldingOf(row, filesInView)), look);
  item.id = row.id;
  item.description = plain(row.kind === 'source' && row.source !== undefined ? `gone · ${description}` : description);
  item.tooltip = plainLines(tooltip);
  item.contextValue = row.kind;
  // A folder's box would tick its unsure files along with its orphans.
  if (row.kind !== 'problem' && row.kind !== 'folder') {
    const { Checked, Unchecked } = vscode.TreeItemCheckboxState;
    item.checkboxState = ticked.length === row.entries.length ? Checked : Unchecked;
  }
  return item;
}
