import { namesSource } from '../family';
import type { Prover } from './proof';

/** The file's own map, or a companion's, names the source. */
export const sourceMap: Prover =
  ({ show }) =>
  ({ source, maps }) =>
    namesSource(maps, source)
      ? {
          proof: { from: 'source-map', change: 'deleted' },
          reason: `${show(source)} was deleted or moved (the source map names it)`,
        }
      : undefined;
