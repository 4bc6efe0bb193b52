import type { Finding } from '../verdict/verdict';
import { groupBy } from '../support/collections';

/** `trash` is quadratic in its batch, and starts a program for each on macOS and Windows. */
const BATCH_SIZE = 100;

/**
 * Splits the files into batches that start small, so that progress shows at once.
 * A source's outputs share a batch: one left behind without its companions would look hand-written.
 */
export function batchesOf(findings: readonly Finding[]): Finding[][] {
  const batches: Finding[][] = [];
  for (const family of groupBy(findings, ({ source, path }) => source ?? path).values()) {
    const last = batches.at(-1);
    if (last && last.length < Math.min(BATCH_SIZE, 10 ** (batches.length - 1))) last.push(...family);
    else batches.push(family);
  }
  return batches;
}
