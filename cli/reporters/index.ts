import type { Flags } from '../../src/engine/config/flags';
import type { Terminal } from '../terminal';
import { githubReporter } from './github';
import { jsonReporter } from './json';
import { problemReporter } from './problems';
import type { Reporter } from './reporter';
import { textReporter } from './text';
import { strictReporter } from './text-strict';
import { undoReporter } from './text-undo';

/** A question that was asked is answered under `--quiet` too. */
const onlyAnswers = (reporter: Reporter): Reporter => ({
  explained: (explanation) => reporter.explained?.(explanation),
  listed: (runs) => reporter.listed?.(runs),
});

/** The reporters that these flags call for, as one. */
export function reporterFor(flags: Flags, { out, err }: Terminal, cwd: string): Required<Reporter> {
  const { json, check, quiet: isQuiet = false, strict: isStrict = false } = flags;
  const annotates = check && !json && process.env['GITHUB_ACTIONS'] === 'true';
  const forPeople = [textReporter(out, cwd, flags), undoReporter(out, cwd)];
  // What fails a strict check is an error, so `--quiet` prints it too.
  const forText = isStrict
    ? [strictReporter(isQuiet ? err : out, cwd)]
    : isQuiet
      ? forPeople.map(onlyAnswers)
      : forPeople;
  const reporters = [
    problemReporter(err, cwd, { isQuiet }),
    ...(annotates ? [githubReporter(out, cwd, { isStrict })] : []),
    ...(json ? [jsonReporter(out, cwd, { isStrict })] : forText),
  ];
  return {
    cleaned: (report) => reporters.forEach((reporter) => reporter.cleaned?.(report)),
    explained: (explanation) => reporters.forEach((reporter) => reporter.explained?.(explanation)),
    undone: (outcome, isDryRun) => reporters.forEach((reporter) => reporter.undone?.(outcome, isDryRun)),
    listed: (runs) => reporters.forEach((reporter) => reporter.listed?.(runs)),
    bundled: (bundler, message) => reporters.forEach((reporter) => reporter.bundled?.(bundler, message)),
    absent: () => reporters.forEach((reporter) => reporter.absent?.()),
    failed: (problem) => reporters.forEach((reporter) => reporter.failed?.(problem)),
  };
}
