import type { Flags } from '../../src/engine/config/flags';
import {
  describeChecked,
  describeDependent,
  describeFiles,
  describeMarked,
  describeOutcome,
  describeRenamed,
  mostlyEmptied,
} from '../../src/engine/summaries';
import { count } from '../../src/engine/support/format';
import { isWithin, relativePath } from '../../src/engine/support/paths';
import type { Finding } from '../../src/index';
import type { Span } from '../terminal';
import type { Report } from './reporter';

const SHOWN_RENAMES = 10;

function nextStep({ plan, outcome, isCheck }: Report, { dryRun, interactive }: Flags): string {
  if (!outcome.dryRun) return 'Nothing was removed.';
  if (interactive || mostlyEmptied(plan, plan.orphans).length > 0)
    return 'Nothing was changed, because this is a dry run.';
  if (isCheck) return 'Run without --check to remove them.';
  const remedy = dryRun ? 'Run without --dry-run' : 'The config sets "dryRun", so add --no-dry-run';
  return `Nothing was changed. ${remedy} to remove them.`;
}

function resultLines(report: Report, flags: Flags, cwd: string): Span[][] {
  const { plan, outcome, isCheck } = report;
  if (outcome.removed.length > 0) {
    // A plain undo finds the run from within its project.
    const command = isWithin(plan.cwd, cwd) ? 'undo' : `undo ${outcome.runId ?? ''}`;
    const hint = outcome.runId === undefined ? '' : ` To restore, run "clean-dest ${command}".`;
    return [
      [['green', describeOutcome(outcome, cwd)], outcome.aborted ? ' Stopped before the rest.' : '', ['dim', hint]],
    ];
  }
  if (outcome.aborted) return [['Stopped. Nothing was removed.']];
  const checked = describeChecked(plan, cwd);
  if (plan.orphans.length > 0) {
    const found: Span = [isCheck ? 'red' : 'bold', `${checked}: ${describeFiles(plan.orphans, 'orphan')}.`];
    return [[found], [nextStep(report, flags)]];
  }
  const result = plan.checked.length > 0 ? `${checked}: no orphans.` : `${checked}.`;
  if (plan.errors.length > 0) return [[result, ' Fix the errors above to check the rest.']];
  return [[plan.checked.length > 0 ? ['green', result] : result]];
}

function cautionLines({ plan, outcome }: Report, cwd: string): Span[][] {
  const [emptied] = mostlyEmptied(plan, plan.orphans);
  if (emptied === undefined || !(outcome.dryRun || outcome.runId)) return [];
  const advice = outcome.dryRun ? 'do not remove them' : 'undo this run';
  return [
    [['yellow', `Most files in ${relativePath(cwd, emptied)} have no source. Check the list.`]],
    [`If a bundler or a script writes them, they are not stale: ${advice}.`],
  ];
}

function unsureLines(unsure: readonly Finding[], isVerbose: boolean): Span[][] {
  if (unsure.length === 0) return [];
  const advice = isVerbose
    ? 'Use --interactive to remove unsure files, or --ignore to keep them unlisted.'
    : 'Use --verbose to see why, or --interactive to choose what to remove.';
  return [[['yellow', `Kept ${describeFiles(unsure, 'unsure file')} that may be stale.`]], [['dim', advice]]];
}

function renameLines({ plan, outcome }: Report, cwd: string): Span[][] {
  const due = plan.unsure.flatMap(({ path: from, renameTo: to }) => (outcome.dryRun && to ? { from, to } : []));
  const renames = outcome.renamed ?? due;
  if (renames.length === 0) return [];
  const summary = outcome.dryRun
    ? `A clean renames ${count(renames.length, 'output')} to match the sources' letter case.`
    : describeRenamed(renames.length);
  const shown = renames.slice(0, plan.verbose ? undefined : SHOWN_RENAMES);
  return [
    [['yellow', summary]],
    ...shown.map(({ from, to }) => [`  ${relativePath(cwd, from)} -> ${relativePath(cwd, to)}`]),
    ...(shown.length < renames.length
      ? [[`  ... and ${renames.length - shown.length} more (--verbose lists all)`]]
      : []),
  ];
}

function missingLines({ plan, outcome }: Report): Span[][] {
  const { missing } = plan;
  const outputs = count(missing.length, 'missing output');
  const them = missing.length === 1 ? 'it' : 'them';
  const marked = outcome.marked?.length ?? 0;
  if (marked > 0) return [[['yellow', describeMarked(marked)]]];
  if (missing.length === 0 || (!outcome.dryRun && missing.some(({ isMarked }) => !isMarked))) return [];
  const cure = missing.every(({ isMarked }) => isMarked)
    ? 'The next build writes'
    : 'A clean makes the next build write';
  return [[['yellow', `Found ${outputs}.`], ` ${cure} ${them}.`]];
}

function uncheckedLines({ unchecked: { length }, verbose }: Report['plan']): Span[][] {
  if (length === 0) return [];
  const advice = verbose ? '' : ` Use --verbose to see ${length === 1 ? 'it' : 'them'}.`;
  return [[['dim', `${count(length, 'file')} ${length === 1 ? 'was' : 'were'} not checked.${advice}`]]];
}

/** The closing lines of a run: what happened, then what to do. `unsure` are the unsure files that stayed. */
export function summaryLines(report: Report, unsure: readonly Finding[], flags: Flags, cwd: string): Span[][] {
  return [
    ...resultLines(report, flags, cwd),
    ...cautionLines(report, cwd),
    ...renameLines(report, cwd),
    ...missingLines(report),
    ...(report.outcome.dependents ?? []).map((dependent): Span[] => [['yellow', describeDependent(dependent, cwd)]]),
    ...unsureLines(unsure, report.plan.verbose),
    ...uncheckedLines(report.plan),
  ];
}
