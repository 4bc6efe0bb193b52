import { printable } from '../engine/support/format';
import { showPath } from '../engine/support/paths';
import { describeProblem, type Problem } from '../engine/support/problems';

/**
 * One line that VS Code shows as it is. A notification reads `[x](command:y)` as a link and a label reads `$(x)` as
 * an icon, and neither has an escape that works in both, so a zero-width space goes before the parenthesis.
 */
export const plain = (text: string): string => printable(text).replace(/([\]$])\(/g, '$1\u200b(');

export const plainLines = (lines: readonly string[]): string => lines.map(plain).join('\n');

/** A problem as one sentence, with its file named from the workspace folder. */
export const problemText = (problem: Problem, root: string): string =>
  describeProblem(problem, (file) => showPath(root, file));
