import { describeChecked } from '../../engine/summaries';
import type { Report, Snapshot } from './snapshot';

export const NO_BUILD = 'No build found: no tsconfig.json or build script here writes output files.';

function allClearOf({ plan, bundler }: Report): string | undefined {
  if (!plan) return bundler?.message;
  const result = plan.checked.length > 0 ? ': no orphans.' : '. Build the project first.';
  return describeChecked(plan) + result;
}

/** What was checked, for a snapshot with no orphans. Empty if no folder has a build. */
export function allClear({ reports }: Snapshot): string {
  const nameOf = ({ name }: Report) => (reports.length > 1 ? `${name}: ` : '');
  return reports
    .flatMap((report) => {
      const sentence = allClearOf(report);
      return sentence === undefined ? [] : nameOf(report) + sentence;
    })
    .join(' ');
}
