import { namesSource } from '../family';
import type { Prover } from './proof';

/** The file's own map, or a companion's, names the source. */
export const sourceMap: Prover =
  ({ sources, show }) =>
  ({ source, maps, mapping }) => {
    if (!namesSource(maps, source)) return undefined;
    // A generated source stays behind when its package is deleted.
    const lost =
      sources.exists(source) && mapping.kind === 'discovered' ? `the package ${show(mapping.home)}` : undefined;
    return {
      proof: { from: 'source-map', change: lost ? 'not-built' : 'deleted' },
      reason: lost ? `${lost} was deleted or moved` : `${show(source)} was deleted or moved (the source map names it)`,
    };
  };
