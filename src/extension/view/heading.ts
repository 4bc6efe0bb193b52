import { count, size, totalBytes } from '../../engine/support/format';
import { missingOf, orphansOf, problemsOf, type Snapshot } from '../model/snapshot';
import { allClear, NO_BUILD } from '../model/summary';
import { plain, problemSentences } from '../text';

/** What stands above the rows. Unlike a row or the title, it wraps. Welcome content shows only while it is empty. */
export function messageOf(snapshot: Snapshot): string {
  const errors = problemsOf(snapshot);
  const problems = problemSentences([...errors, ...problemsOf(snapshot, 'warnings')], 'the rows below');
  const hasBadNews = orphansOf(snapshot).length + errors.length > 0;
  const result = hasBadNews ? '' : allClear(snapshot) || (problems.length > 0 ? NO_BUILD : '');
  return plain([result, ...problems].join(' ').trim());
}

/** What stands beside the view's title. */
export function headlineOf(snapshot: Snapshot): string {
  const orphans = orphansOf(snapshot);
  if (orphans.length > 0) return `${count(orphans.length, 'file')} · ${size(totalBytes(orphans))}`;
  const missing = missingOf(snapshot).length;
  if (missing > 0) return count(missing, 'missing output');
  const [errors, warnings] = [problemsOf(snapshot).length, problemsOf(snapshot, 'warnings').length];
  return errors > 0 ? count(errors, 'error') : warnings > 0 ? count(warnings, 'warning') : '';
}
