import { groupBy } from '../../src/engine/support/collections';
import { count } from '../../src/engine/support/format';
import { showPath } from '../../src/engine/support/paths';
import { describeProblem, type Problem } from '../../src/engine/support/problems';
import type { Output, Span } from '../terminal';
import type { Reporter } from './reporter';

const SHOWN_PER_CAUSE = 10;

/** Errors and warnings on standard error, whatever standard output holds. */
export function problemReporter(err: Output, cwd: string, { isQuiet }: { isQuiet: boolean }): Reporter {
  function print(label: Span, problems: readonly Problem[], isVerbose = false): void {
    for (const alike of groupBy(problems, ({ message }) => message).values()) {
      const shown = isVerbose ? alike : alike.slice(0, SHOWN_PER_CAUSE);
      for (const problem of shown)
        err.line(
          label,
          describeProblem(problem, (file) => showPath(cwd, file)),
        );
      if (shown.length < alike.length)
        err.line(label, `the same for ${count(alike.length - shown.length, 'more file')}. Use --verbose to list them.`);
    }
  }
  const error: Span = ['red', 'error: '];
  return {
    cleaned({ plan, outcome }) {
      if (!isQuiet) print(['yellow', 'warning: '], [...plan.warnings, ...(outcome.warnings ?? [])], plan.verbose);
      print(error, [...plan.errors, ...outcome.errors], plan.verbose);
    },
    explained: ({ errors }) => print(error, errors),
    undone: ({ errors }) => print(error, errors, true),
    failed: (problem) => print(error, [problem]),
  };
}
