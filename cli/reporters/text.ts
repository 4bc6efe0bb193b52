import type { Flags } from '../../src/engine/config/flags';
import { describeExplanation, describeMapping, describeRules } from '../../src/engine/summaries';
import { relativePath } from '../../src/engine/support/paths';
import type { Explanation } from '../../src/index';
import type { Output } from '../terminal';
import type { Reporter } from './reporter';
import { labelled, printGroups } from './text-groups';
import { summaryLines } from './text-summary';

const DISCOVERY_OFF =
  'Discovery is off, so no other build is checked. To turn it on, add --discover, or "discover": true to the config.';

const ADVICE: Partial<Record<Explanation['verdict'], string>> = {
  orphan: 'The next clean removes it.',
  unsure: 'It is kept unless you select it with --interactive.',
};

/** The report for people. */
export function textReporter(out: Output, cwd: string, flags: Flags): Reporter {
  return {
    cleaned(report) {
      const { plan, outcome } = report;
      const removed = new Set(outcome.removed);
      const unsure = plan.unsure.filter(({ path, renameTo }) => !removed.has(path) && renameTo === undefined);
      const gone = [...plan.orphans, ...plan.unsure].filter(({ path }) => removed.has(path));
      const listed = outcome.dryRun ? plan.orphans : gone;
      const missing = plan.missing.filter(({ isMarked }) => plan.verbose || !isMarked);
      const style = { cwd, verbose: plan.verbose };
      // Reasons name their files from the project's folder.
      if (plan.cwd !== cwd && (plan.verbose || listed.length + missing.length > 0))
        out.line(['dim', `Project: ${plan.cwd}`]);
      if (plan.verbose) {
        for (const mapping of plan.mappings) out.line(['dim', `Mapping: ${describeMapping(mapping, cwd)}`]);
        if (plan.basis.project.isDiscoveryOff) out.line(['dim', DISCOVERY_OFF]);
        out.line();
        printGroups(out, labelled('Not checked', plan.unchecked), 'dim', style);
        printGroups(out, labelled('Unsure', unsure), 'yellow', style);
      }
      printGroups(out, listed, 'bold', style);
      printGroups(out, labelled('Missing', missing), 'bold', style);
      for (const { path, reason } of outcome.kept) out.line(`Kept ${relativePath(cwd, path)}: ${reason}.`);
      for (const spans of summaryLines(report, unsure, flags, cwd)) out.line(...spans);
    },
    explained(explanation) {
      for (const line of describeExplanation(explanation, cwd)) out.line(line);
      const rules = flags.verbose ? describeRules(explanation) : [];
      if (rules.length > 0) out.line('Rules:');
      for (const line of rules) out.line(`  ${line}`);
      const advice = explanation.folder || explanation.renameTo ? undefined : ADVICE[explanation.verdict];
      if (advice) out.line(['dim', `${advice} To always keep it, add it to "ignore" in clean-dest.json.`]);
    },
    bundled: (_bundler, message) => out.line(message),
  };
}
