import { count } from '../src/engine/support/format';
import type { Progress } from '../src/index';
import type { Output } from './terminal';

const FIRST_AFTER_MS = 300;
const REDRAW_MS = 80;
const CLEAR_LINE = '\r\x1b[K';

/** Runs a removal with a progress line, which shows only on a terminal and only when the removal lasts. */
export async function withProgress<T>(
  err: Output | undefined,
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
) {
  const start = Date.now() + FIRST_AFTER_MS;
  let next = start;
  try {
    return await work(({ done, total }) => {
      if (!err?.isTerminal || Date.now() < next) return;
      next = Date.now() + REDRAW_MS;
      err.write(`${CLEAR_LINE}Removing ${count(total, 'file')}: ${Math.floor((100 * done) / total)}%`);
    });
  } finally {
    if (next !== start) err?.write(CLEAR_LINE);
  }
}
