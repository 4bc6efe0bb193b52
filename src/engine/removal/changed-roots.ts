import type { Root } from '../evidence/chunks/marks';
import { stat } from '../support/disk';

/**
 * A page, manifest or script that named chunks at the time of the plan, and has changed or gone since. A build may have
 * brought an old hash back, and webpack does not write that chunk again.
 */
export const changedRoot = (roots: readonly Root[]): string | undefined =>
  roots.find(({ file, bytes, modifiedMs }) => {
    const stats = stat(file);
    return stats?.size !== bytes || stats.mtimeMs !== modifiedMs;
  })?.file;
