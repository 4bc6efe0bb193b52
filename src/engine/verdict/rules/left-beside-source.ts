import { isAmongSources } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { mapAddressIn } from '../../support/source-map';
import { rule } from '../rule';

/** Nothing would write such a script again, so it needs more than a tsconfig that once could have. */
export const leftBesideSource = rule({
  name: 'left-beside-source',
  kinds: ['not-built'],
  example:
    'The tsconfig has switched to noEmit, and src/a.js is the hand-written original that src/a.ts was ported from.',
  prepare({ history, stamps, show }) {
    return ({ mapping, source, files, main }) => {
      if (!isAmongSources(mapping) || !main || isDeclaration(main)) return undefined;
      if (history.isTracked(main)) return 'git tracks it, so it may be hand-written, or still be what runs';
      const text = stamps.textOf(main);
      const looksCompiled = mapAddressIn(text) !== undefined || text.includes('"__esModule"') || files.length > 1;
      const isOlder = (stamps.modifiedMs(main) ?? 0) < (stamps.modifiedMs(source) ?? Infinity);
      return isOlder && !looksCompiled
        ? `it is older than ${show(source)} and shows no sign of being compiled, so it may be hand-written`
        : undefined;
    };
  },
});
