import { count, printable } from '../engine/support/format';
import { showPath } from '../engine/support/paths';
import { describeProblem } from '../engine/support/problems';
import type { Located } from './model/snapshot';
import { withSettingNames } from './setting-names';

/**
 * One line that VS Code shows as it is. A notification reads `[x](command:y)` as a link and a label reads `$(x)` as
 * an icon, and neither has an escape that works in both, so a zero-width space goes before the parenthesis.
 */
export const plain = (text: string): string => printable(text).replace(/([\]$])\(/g, '$1\u200b(');

export const plainLines = (lines: readonly string[]): string => lines.map(plain).join('\n');

/** A problem as one sentence, with its file named from the workspace folder. */
export function problemText({ problem, root, folder }: Located): string {
  const path = problem.path === root && folder !== undefined ? undefined : problem.path;
  const text = describeProblem({ ...problem, path, message: withSettingNames(problem.message) }, (file) =>
    showPath(root, file),
  );
  if (folder !== undefined) return `${folder}: ${text}`;
  return path === undefined ? text.replace(/^[a-z]+ /, (word) => word.charAt(0).toUpperCase() + word.slice(1)) : text;
}

/** The first problem in full, and where to find the others. */
export function problemSentences(problems: readonly Located[], place = 'the log'): string[] {
  const [first] = problems;
  const others = problems.length > 1 ? [`See ${place} for ${count(problems.length - 1, 'more problem')}.`] : [];
  return first ? [problemText(first), ...others] : [];
}

const MINUTES_IN = { day: 24 * 60, hour: 60, minute: 1 };

/** `5 minutes ago`. Unlike the clock time, it is right when a remote host is in another time zone. */
export function timeAgo(time: Date, now = Date.now()): string {
  const minutes = (now - time.getTime()) / 60_000;
  const found = Object.entries(MINUTES_IN).find(([, length]) => minutes >= length);
  return found ? `${count(Math.floor(minutes / found[1]), found[0])} ago` : 'just now';
}
