import {
  describeExplanation,
  describeFiles,
  describeMapping,
  describeOutcome,
  describeRebuilt,
  groupByReason,
} from '../../src/engine/summaries';
import { count, size } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import type { Finding } from '../../src/index';
import type { Output, Span, Style } from '../terminal';
import type { Report, Reporter } from './reporter';

const SHOWN_FILES = 30;

function printGroups(out: Output, findings: readonly Finding[], style: Style, { cwd, verbose }: Report['plan']): void {
  let shown = 0;
  for (const [reason, group] of groupByReason(findings)) {
    if (!verbose && shown >= SHOWN_FILES) break;
    out.line([style, reason]);
    for (const { path, bytes } of verbose ? group : group.slice(0, SHOWN_FILES)) {
      out.line(`  ${relativePath(cwd, path)}`, ['dim', `  ${size(bytes)}`]);
      shown += 1;
    }
  }
  if (shown < findings.length)
    out.line(['dim', `... and ${count(findings.length - shown, 'more file')} (--verbose lists all)`]);
  if (shown > 0) out.line();
}

function summaryOf({ plan, outcome, isCheck }: Report): Span[] {
  if (outcome.removed.length > 0) {
    const hint = outcome.runId === undefined ? '' : ' "clean-dest undo" puts them back.';
    return [
      ['green', describeOutcome(outcome, plan.cwd)],
      outcome.aborted ? ' Stopped before the rest.' : '',
      ['dim', hint],
    ];
  }
  if (outcome.aborted) return ['Stopped. Nothing was removed.'];
  if (plan.orphans.length === 0)
    return [plan.errors.length > 0 ? 'No orphans in what could be checked.' : ['green', 'No orphans.']];
  const found = `Found ${describeFiles(plan.orphans, 'orphan')}.`;
  if (isCheck) return [['red', found], ' Run without --check to remove them.'];
  return [['bold', found], outcome.dryRun ? ' Dry run: nothing was changed.' : ' Nothing was removed.'];
}

/** The report for people. */
export function textReporter(out: Output, cwd: string): Reporter {
  return {
    cleaned(report) {
      const { plan, outcome } = report;
      const removed = new Set(outcome.removed);
      const unsure = plan.unsure.filter(({ path }) => !removed.has(path));
      if (plan.verbose) {
        for (const mapping of plan.mappings) out.line(['dim', `Mapping: ${describeMapping(mapping, cwd)}`]);
        out.line();
        printGroups(
          out,
          unsure.map((file) => ({ ...file, reason: `Unsure: ${file.reason}` })),
          'yellow',
          plan,
        );
      }
      const gone = [...plan.orphans, ...plan.unsure].filter(({ path }) => removed.has(path));
      printGroups(out, outcome.dryRun ? plan.orphans : gone, 'bold', plan);
      for (const { path, reason } of outcome.kept) out.line(`Kept ${relativePath(cwd, path)}: ${reason}.`);
      out.line(...summaryOf(report));
      if (unsure.length === 0) return;
      const hint = plan.verbose ? '--interactive lets you pick' : '--verbose says why';
      out.line(['yellow', `Kept ${describeFiles(unsure, 'unsure file')}.`], ['dim', ` ${hint}.`]);
    },
    explained(explanation) {
      for (const line of describeExplanation(explanation, cwd)) out.line(line);
    },
    bundled: (_bundler, message) => out.line(message),
    undone({ restored, rebuilt, errors, aborted }, isDryRun) {
      for (const file of restored.slice(0, SHOWN_FILES)) out.line(`  ${relativePath(cwd, file)}`);
      if (restored.length > SHOWN_FILES)
        out.line(['dim', `... and ${count(restored.length - SHOWN_FILES, 'more file')}`]);
      if (rebuilt.length > 0) out.line(describeRebuilt(rebuilt.length));
      if (restored.length + rebuilt.length + errors.length === 0 && !aborted)
        out.line('Nothing to undo in this folder.');
      else if (restored.length > 0 || rebuilt.length === 0) {
        const summary = `${isDryRun ? 'Would restore' : 'Restored'} ${count(restored.length, 'file')}.`;
        out.line(['green', summary], aborted ? ' Stopped; undo again for the rest.' : '');
      }
    },
  };
}
