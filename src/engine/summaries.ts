import type { Explanation } from './explain';
import type { MappingSummary } from './plan';
import type { Finding } from './verdict/verdict';
import type { Outcome } from './removal/outcome';
import { groupBy } from './support/collections';
import { count, size, totalBytes } from './support/format';
import { byText, relativePath } from './support/paths';

// The sentences that the command and the extension share. They hold raw file names: escape them where they are shown.

/** `3 orphans (1.2 kB)`. */
export const describeFiles = (files: readonly Finding[], noun: string): string =>
  `${count(files.length, noun)} (${size(totalBytes(files))})`;

/** `Moved 3 files (1.2 kB) to the trash.` */
export function describeOutcome({ method, movedTo = '', removed, bytes }: Outcome, cwd: string): string {
  const files = `${count(removed.length, 'file')} (${size(bytes)})`;
  if (method === 'permanent') return `Deleted ${files} permanently.`;
  return `Moved ${files} to ${method === 'trash' ? 'the trash' : relativePath(cwd, movedTo)}.`;
}

/** `src -> dist, from tsconfig.json`. */
export function describeMapping({ sourceRoots, destRoot, origin, cleans }: MappingSummary, cwd: string): string {
  const sources = sourceRoots.map((root) => relativePath(cwd, root)).join(' or ');
  return `${sources} -> ${relativePath(cwd, destRoot)}, from ${origin}${cleans ? '' : ' (only keeps files)'}`;
}

const VERDICTS = { live: 'live', orphan: 'an orphan', unsure: 'unsure', skipped: 'left alone' };

/** The lines of an explanation. */
export function describeExplanation({ path, verdict, reason, mapping }: Explanation, cwd: string): string[] {
  return [
    `${relativePath(cwd, path)} is ${VERDICTS[verdict]}: ${reason}.`,
    ...(mapping ? [`Mapping: ${describeMapping(mapping, cwd)}`] : []),
  ];
}

/** Findings that share a reason, which for orphans is the source that is gone; in the order of the reasons. */
export function groupByReason(findings: readonly Finding[]): [reason: string, findings: Finding[]][] {
  return [...groupBy(findings, ({ reason }) => reason)].sort(([first], [second]) => byText(first, second));
}
