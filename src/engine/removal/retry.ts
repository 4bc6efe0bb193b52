import { delay } from '../support/pacer';
import { codeOf } from '../support/problems';

const DELAYS_MS = [10, 30, 90, 270, 600];
const CONCURRENCY = 16;

// Windows answers EPERM while a virus scanner or the indexer holds a file.
const PASSING = new Set(['EBUSY', 'EMFILE', 'ENFILE', ...(process.platform === 'win32' ? ['EPERM'] : [])]);

/** Runs the action again, after growing delays, while it fails for a reason that tends to pass. */
export async function withRetries<T>(action: () => T | Promise<T>): Promise<T> {
  for (const milliseconds of DELAYS_MS) {
    try {
      return await action();
    } catch (error) {
      if (!PASSING.has(codeOf(error) ?? '')) throw error;
      await delay(milliseconds);
    }
  }
  return action();
}

/** Runs the action on every item, a bounded number at a time, and returns what each failure threw. */
export async function tryEach<T>(items: readonly T[], action: (item: T) => unknown): Promise<Map<T, unknown>> {
  const failures = new Map<T, unknown>();
  const queue = items.values();
  const work = async () => {
    for (const item of queue)
      await withRetries(() => action(item)).catch((error: unknown) => failures.set(item, error));
  };
  await Promise.all(Array.from({ length: Math.min(CONCURRENCY, items.length) }, work));
  return failures;
}
