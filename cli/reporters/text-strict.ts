import { describeChecked, describeMapping } from '../../src/engine/summaries';
import { groupBy } from '../../src/engine/support/collections';
import { count, listed } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import { describeProblem } from '../../src/engine/support/problems';
import { faultsOf } from '../faults';
import type { Output } from '../terminal';
import type { Reporter } from './reporter';
import { labelled, printGroups } from './text-groups';

/** The report of `--check --strict`: each fault with its cure. A healthy project gets none, so `npm pack --json` stays JSON. */
export function strictReporter(out: Output, cwd: string): Reporter {
  return {
    cleaned({ plan }) {
      const { verbose } = plan;
      const groups = faultsOf(plan, true);
      if (groups.length === 0 && !verbose) return;
      // Reasons name their files from the project's folder.
      if (plan.cwd !== cwd) out.line(['dim', `Project: ${plan.cwd}`]);
      for (const mapping of verbose ? plan.mappings : [])
        out.line(['dim', `Mapping: ${describeMapping(mapping, cwd)}`]);
      for (const { title, faults, cure } of groups) {
        if (cure !== undefined) printGroups(out, labelled(title, faults), 'bold', { cwd, verbose });
        else {
          for (const { reason: message, ...place } of faults)
            out.line(['bold', describeProblem({ ...place, message }, (file) => relativePath(cwd, file))]);
          out.line();
        }
      }
      const counts = [...groupBy(groups, ({ noun }) => noun)].map(([noun, alike]) =>
        count(alike.flatMap(({ faults }) => faults).length, noun),
      );
      out.line([
        counts.length > 0 ? 'red' : 'green',
        `${describeChecked(plan, cwd)}: ${listed(counts) || 'no faults'}.`,
      ]);
      for (const { cure } of groups) if (cure !== undefined) out.line(cure);
    },
  };
}
