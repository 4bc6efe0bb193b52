import * as vscode from 'vscode';
import { describeFiles } from '../../engine/summaries';
import { unique } from '../../engine/support/collections';
import { count, size, totalBytes } from '../../engine/support/format';
import { relativePath } from '../../engine/support/paths';
import type { Choices } from '../model/choices';
import type { Entry } from '../model/snapshot';
import { withSettingNames } from '../setting-names';
import { plain, plainLines, problemText } from '../text';
import { MOST_FILES } from './missing-rows';
import type { Row } from './row';

/** With more files than this in the view, groups start folded. */
const UNFOLDED_FILES = 60;

const REVIEW_HINT =
  'These files may be stale, but that could not be confirmed. They are kept unless you select their checkboxes.';
const MISSING_HINT =
  'The compiler believes that it has written these files, so it will not write them again. Choose Repair, and then build.';
const MARKED_HINT = 'The next build writes these files.';
const UNSURE_HINT = 'Select its checkbox to remove it with the next clean, or choose Always Keep.';

type Look = Pick<vscode.TreeItem, 'iconPath' | 'resourceUri' | 'command'> & {
  /** What follows the row's note and place. The default is its number of files. */
  readonly detail?: string;
  readonly tooltip: readonly string[];
};

const icon = (id: string, color?: string) => new vscode.ThemeIcon(id, color ? new vscode.ThemeColor(color) : undefined);

function lookOf(row: Row): Look {
  const amount = describeFiles(row.entries, row.entries.every(({ isOrphan }) => isOrphan) ? 'orphan' : 'file');
  switch (row.kind) {
    case 'workspace':
      return { iconPath: icon('root-folder'), tooltip: [row.label, amount] };
    case 'package':
      return { iconPath: icon('package'), tooltip: [relativePath(row.root, row.path), amount] };
    case 'folder': {
      const name = relativePath(row.root, row.path);
      return { iconPath: icon('folder'), tooltip: [row.note === undefined ? name : `${name}: ${row.note}`, amount] };
    }
    case 'review':
      return { iconPath: icon('question', 'list.warningForeground'), tooltip: [REVIEW_HINT] };
    case 'source':
      return {
        iconPath: vscode.ThemeIcon.File,
        resourceUri: vscode.Uri.file(row.path),
        tooltip: [...unique(row.entries.map(({ reason }) => reason)), amount],
      };
    case 'file': {
      const { path: file, bytes, reason, isOrphan } = row.entry;
      const uri = vscode.Uri.file(file);
      return {
        detail: size(bytes),
        resourceUri: uri,
        command: { command: 'vscode.open', title: 'Open', arguments: [uri, { preserveFocus: true }] },
        tooltip: [
          relativePath(row.root, file),
          // VS Code adds an orphan's reason from its decoration.
          ...(isOrphan ? [] : [`Unsure: ${reason}.`, UNSURE_HINT]),
        ],
      };
    }
    case 'missing':
      return {
        detail: count(row.outputs.length, 'file'),
        iconPath: icon('circle-slash', 'list.warningForeground'),
        tooltip: [row.outputs.every(({ isMarked }) => isMarked) ? MARKED_HINT : MISSING_HINT],
      };
    case 'missingFile': {
      const [{ path: file, source, reason }] = row.outputs;
      return {
        resourceUri: vscode.Uri.file(file),
        command: {
          command: 'vscode.open',
          title: 'Open Source',
          arguments: [vscode.Uri.file(source), { preserveFocus: true }],
        },
        tooltip: [relativePath(row.root, file), `Missing: ${reason}.`],
      };
    }
    case 'problem':
      return {
        detail: withSettingNames(row.located.problem.message),
        iconPath: row.isError ? icon('error', 'list.errorForeground') : icon('warning', 'list.warningForeground'),
        command: { command: 'cleanDest.openProblem', title: 'Open', arguments: [row] },
        tooltip: [problemText(row.located)],
      };
  }
}

function foldingOf(row: Row, filesInView: number): vscode.TreeItemCollapsibleState {
  const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  if (!('children' in row)) return None;
  if (row.kind === 'workspace') return Expanded;
  if (row.kind === 'missing') return row.outputs.length > MOST_FILES || row.place !== undefined ? Collapsed : Expanded;
  // One row says all about a folder of orphans. Unsure files each have their own reason to show.
  const isSummary = row.kind === 'folder' && row.entries.some(({ isOrphan }) => isOrphan);
  return isSummary || filesInView > UNFOLDED_FILES ? Collapsed : Expanded;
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
  const { detail = amountOf(row.entries, ticked), tooltip, ...look } = lookOf(row);
  const item = Object.assign(new vscode.TreeItem(plain(row.label), foldingOf(row, filesInView)), look);
  item.id = row.id;
  item.description = plain([row.note, row.place, detail].filter(Boolean).join(' · '));
  item.tooltip = plainLines(tooltip);
  item.contextValue = row.kind;
  // A workspace folder's box would tick its unsure files along with its orphans.
  if (row.entries.length > 0 && row.kind !== 'workspace') {
    const { Checked, Unchecked } = vscode.TreeItemCheckboxState;
    item.checkboxState = ticked.length === row.entries.length ? Checked : Unchecked;
  }
  return item;
}
