import type { Explanation } from './explanation';
import type { MappingSummary, Plan } from './plan';
import type { Finding } from './verdict/verdict';
import type { Dependent, Outcome } from './removal/outcome';
import { groupBy, unique } from './support/collections';
import { count, listed, size, totalBytes } from './support/format';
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

/** What a clean says of the outputs that it renamed. */
export const describeRenamed = (outputs: number): string =>
  `Renamed ${count(outputs, 'output')} to match the sources' letter case.`;

/** What a clean says of the missing outputs that it marked. */
export const describeMarked = (outputs: number): string =>
  `Marked ${count(outputs, 'missing output')}, so that the next build writes ${outputs === 1 ? 'it' : 'them'}.`;

/** `app/tsconfig.json was built against core/dist/money.d.ts, so its next build checks it again.` */
export function describeDependent({ tsconfig, read: [first, ...others] }: Dependent, cwd: string): string {
  const rest = others.length > 0 ? ` and ${count(others.length, 'other removed file')}` : '';
  const what = first ? `was built against ${relativePath(cwd, first)}${rest}` : 'may have read a removed file';
  return `${relativePath(cwd, tsconfig)} ${what}, so its next build checks it again.`;
}

/** What undo says of the files that it did not need to restore. */
export const describeRebuilt = (files: number): string =>
  `${count(files, 'file')} needed no restoring: the source is back and has been built again.`;

/** `src -> dist, from tsconfig.json`. */
export function describeMapping({ sourceRoots, destRoot, origin, cleans }: MappingSummary, cwd: string): string {
  const sources = sourceRoots.map((root) => relativePath(cwd, root)).join(' or ') || 'hashed files';
  return `${sources} -> ${relativePath(cwd, destRoot)}, from ${origin}${cleans ? '' : ' (only keeps files)'}`;
}

/** Up to three folders by name, and more by their number. */
function describeFolders(folders: readonly string[], cwd: string): string {
  if (folders.length > 3) return count(folders.length, 'output folder');
  return listed(folders.map((folder) => (folder === cwd ? 'this folder' : relativePath(cwd, folder))));
}

/** `Checked 412 files in dist`, or `No files to check in dist`. It has no full stop, so that the result can follow. */
export function describeChecked(plan: Pick<Plan, 'checked' | 'mappings' | 'cwd'>, cwd = plan.cwd): string {
  const total = plan.checked.reduce((sum, { files }) => sum + files, 0);
  const checked = plan.checked.map(({ destination }) => destination);
  if (total > 0) return `Checked ${count(total, 'file')} in ${describeFolders(checked, cwd)}`;
  const empty = unique(plan.mappings.filter(({ cleans }) => cleans).map(({ destRoot }) => destRoot));
  return empty.length === 0 ? 'No files to check' : `No files to check in ${describeFolders(empty, cwd)}`;
}

const VERDICTS = { live: 'live', orphan: 'an orphan', unsure: 'unsure', skipped: 'not checked' };

function describeVerdict(
  { path, verdict, reason, outputs, folder, missing, missingOutputs }: Explanation,
  cwd: string,
): string {
  const name = relativePath(cwd, path);
  if (missing) return `${name} is missing: ${reason}.`;
  if (folder) return `${path === cwd ? 'This folder' : name} ${reason}.`;
  if (!outputs) return `${name} is ${VERDICTS[verdict]}: ${reason}.`;
  const builds =
    outputs.length > 0
      ? `It builds ${listed(outputs.map((output) => relativePath(cwd, output)))}.`
      : missingOutputs
        ? 'It has no outputs.'
        : 'It has no outputs yet. Run the build to create them.';
  return `${name} is ${verdict === 'skipped' ? 'a source' : `${VERDICTS[verdict]}: ${reason}`}. ${builds}`;
}

/** What is missing or misnamed, and what cures it. */
function describeRepair({ missing, missingOutputs = [], renameTo }: Explanation, cwd: string): string[] {
  if (renameTo !== undefined) return [`The next clean renames it to ${relativePath(cwd, renameTo)}.`];
  if (missing) return [missing.isMarked ? 'The next build writes it.' : 'Clean, then build again to get it back.'];
  if (missingOutputs.length === 0) return [];
  const names = missingOutputs.map((output) => relativePath(cwd, output));
  return [`Missing: ${names.length > 4 ? count(names.length, 'output') : listed(names)}. Clean, then build again.`];
}

/** The lines of an explanation. */
export function describeExplanation(explanation: Explanation, cwd: string): string[] {
  const { mapping } = explanation;
  return [
    describeVerdict(explanation, cwd),
    ...describeRepair(explanation, cwd),
    ...(mapping ? [`Mapping: ${describeMapping(mapping, cwd)}`] : []),
  ];
}

/** `written-by-a-build: objection: git tracks it`, for each rule that was asked. */
export const describeRules = ({ rules = [] }: Explanation): string[] =>
  rules.map(({ rule, answer, reason }) => [rule, answer, reason].filter(Boolean).join(': '));

/** Findings that share a reason, which for orphans names their source; in the order of the reasons. */
export function groupByReason<T extends Pick<Finding, 'reason'>>(
  findings: readonly T[],
): [reason: string, findings: T[]][] {
  return [...groupBy(findings, ({ reason }) => reason)].sort(([first], [second]) => byText(first, second));
}

/** The output folders, named by hand, that would lose most of their files with no proof. They may hold a bundle. */
export function mostlyEmptied({ checked, mappings }: Plan, orphans: readonly Finding[]): string[] {
  const unproved = groupBy(
    orphans.filter(({ proof }) => !proof),
    ({ destination }) => destination,
  );
  const isNamed = (folder: string) => mappings.some(({ kind, destRoot }) => kind === 'declared' && destRoot === folder);
  return checked
    .filter(({ destination, files }) => (unproved.get(destination)?.length ?? 0) > files / 2 && isNamed(destination))
    .map(({ destination }) => destination);
}
