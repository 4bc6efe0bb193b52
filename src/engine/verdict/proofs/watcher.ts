import type { Prover } from './proof';

/** The running watcher or editor saw the source. It did not see the bytes, so it proves no copy. */
export const watcher: Prover =
  ({ seen, show }) =>
  ({ source, isCopy }) =>
    !isCopy && seen?.has(source)
      ? {
          proof: { from: 'watcher', change: 'deleted' },
          reason: `${show(source)} was deleted or moved while Clean Dest was running`,
        }
      : undefined;
