import type { Flags } from '../../src/engine/config/flags';
import type { Terminal } from '../terminal';
import { githubReporter } from './github';
import { jsonReporter } from './json';
import { problemReporter } from './problems';
import type { Reporter } from './reporter';
import { textReporter } from './text';

/** The reporters that these flags call for, as one. */
export function reporterFor({ json, check }: Flags, { out, err }: Terminal, cwd: string): Required<Reporter> {
  const annotates = check && !json && process.env['GITHUB_ACTIONS'] === 'true';
  const reporters = [
    problemReporter(err, cwd),
    ...(annotates ? [githubReporter(out, cwd)] : []),
    json ? jsonReporter(out, cwd) : textReporter(out, cwd),
  ];
  return {
    cleaned: (report) => reporters.forEach((reporter) => reporter.cleaned?.(report)),
    explained: (explanation) => reporters.forEach((reporter) => reporter.explained?.(explanation)),
    undone: (outcome, isDryRun) => reporters.forEach((reporter) => reporter.undone?.(outcome, isDryRun)),
    bundled: (bundler, message) => reporters.forEach((reporter) => reporter.bundled?.(bundler, message)),
    failed: (problem) => reporters.forEach((reporter) => reporter.failed?.(problem)),
  };
}
