import { describeChecked } from '../../engine/summaries';
import { count } from '../../engine/support/format';
import type { Report, Snapshot } from './snapshot';

function allClearOf({ plan, bundler }: Report): string | undefined {
  if (!plan) return bundler?.message;
  const result = plan.checked.length > 0 ? ': no orphans.' : '. Build the project first.';
  const warnings = plan.warnings.length > 0 ? ` See the log for ${count(plan.warnings.length, 'warning')}.` : '';
  return describeChecked(plan) + result + warnings;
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
