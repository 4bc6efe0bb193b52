import { describeFiles, describeMapping } from '../../engine/summaries';
import { count, listed } from '../../engine/support/format';
import type { Log } from '../log';
import type { Report, Snapshot } from './snapshot';

function summaryOf({ plan, entries, missing, problems, bundler }: Report): string {
  if (problems.length > 0 && !plan) return 'Could not be checked.';
  if (!plan) return bundler?.message ?? 'Found no build that writes output files.';
  const orphans = entries.filter(({ isOrphan }) => isOrphan);
  const unsure = entries.filter(({ isOrphan }) => !isOrphan);
  const lost = missing.length > 0 ? [count(missing.length, 'missing output')] : [];
  return `Found ${listed([describeFiles(orphans, 'orphan'), describeFiles(unsure, 'unsure file'), ...lost])}.`;
}

/** Returns a function that logs what each folder's scan found, unless the scan before it found the same. */
export function scanLogger(log: Log): (snapshot: Snapshot) => void {
  const said = new Map<string, string>();
  return ({ reports }) => {
    for (const report of reports) {
      const { root, plan, problems, warnings } = report;
      const summary = summaryOf(report);
      const mappings = plan?.mappings.map((mapping) => `Mapping: ${describeMapping(mapping, root)}`);
      const news = JSON.stringify([summary, mappings, problems, warnings]);
      if (said.get(root) === news) continue;
      said.set(root, news);
      log.info(`${root}: ${summary}`, mappings);
      log.problems(root, problems);
      log.problems(root, warnings, 'warn');
    }
  };
}
