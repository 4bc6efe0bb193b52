import path from 'node:path';
import * as vscode from 'vscode';
import { count } from '../../engine/support/format';
import type { RuleAnswer } from '../../engine/verdict/verdict';
import { withSettingNames } from '../setting-names';
import { plain } from '../text';

const ANSWERS = [
  { answer: 'objection', heading: 'Keeps the file', icon: 'warning' },
  { answer: 'unknown', heading: 'Could not find out', icon: 'question' },
  { answer: 'clear', heading: 'Found no reason to keep it', icon: 'check' },
];

/** Lists the rules that were asked about a file, those that keep it first. */
export async function showRules(file: string, rules: readonly RuleAnswer[]): Promise<void> {
  const items = ANSWERS.flatMap(({ answer, heading, icon }): vscode.QuickPickItem[] => [
    { label: heading, kind: vscode.QuickPickItemKind.Separator },
    ...rules
      .filter((each) => each.answer === answer)
      .map(({ rule, reason }) => ({
        label: rule,
        iconPath: new vscode.ThemeIcon(icon),
        detail: reason && plain(withSettingNames(reason)),
      })),
  ]);
  await vscode.window.showQuickPick(items, {
    title: plain(`${count(rules.length, 'rule')} asked about ${path.basename(file)}`),
    placeHolder: 'A file is removed only if no rule keeps it',
    matchOnDetail: true,
  });
}
