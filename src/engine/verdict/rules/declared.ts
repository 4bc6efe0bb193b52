import { misplacedRoots } from '../../evidence/misplaced-roots';
import type { DeclaredMapping } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { remember, unique } from '../../support/collections';
import { below, childOf } from '../../support/paths';
import type { Candidate } from '../candidate';
import { rule, skipped } from '../rule';

export const mappingsOf = ({ possible }: Candidate<'declared'>) =>
  unique(possible.map(({ mapping }) => mapping)).filter((mapping) => mapping.kind === 'declared');

export const mappingFits = rule({
  name: 'mapping-fits',
  kinds: ['declared'],
  example: 'With -s dist -d src, dist/a.js looks built from the output folder.',
  prepare(context) {
    const doubts = new Map<DeclaredMapping, Promise<string | undefined>>();
    return async (candidate) => {
      for (const mapping of mappingsOf(candidate).filter(({ force, isAmongSources }) => !force && !isAmongSources)) {
        if (!context.live.inUse.has(mapping)) {
          context.refused.add(mapping);
          return skipped(`no file in ${context.show(mapping.destRoot)} has a source, so its mapping was refused`);
        }
        const doubt = await remember(doubts, mapping, () => misplacedRoots(mapping, context));
        if (doubt !== undefined) return doubt;
      }
      return undefined;
    };
  },
});

export const notASource = rule({
  name: 'not-a-source',
  kinds: ['declared'],
  example: 'The file map is .ts:.js, and dist/a.ts may be a source that was saved in the wrong folder.',
  prepare({ sources, show }) {
    /** Babel gives every script the extension `.js`, so with no file map `a.js` may come from `a.mjs`. */
    function babelSource(mapping: DeclaredMapping, file: string): string | undefined {
      if (mapping.hasFileMap || !/\.js(\.map)?$/.test(file)) return undefined;
      const stem = below(mapping.destRoot, file).replace(/\.js(\.map)?$/, '');
      return ['.mjs', '.cjs']
        .filter((suffix) => !sources.spellings.has(childOf(mapping.destRoot, stem + suffix)))
        .flatMap((suffix) => mapping.sourceRoots.map((root) => childOf(root, stem + suffix)))
        .find((source) => sources.spellings.has(source));
    }

    return (candidate) => {
      const [file = ''] = candidate.files;
      for (const mapping of mappingsOf(candidate)) {
        const known = sources.knownRules(mapping);
        const read = known.find(({ source }) => source !== '' && file.endsWith(source));
        if (read && !known.some(({ output }) => file.endsWith(output)) && !isDeclaration(file))
          return `the file map only reads ${read.source} files, so this may be a source; move it, or ignore it`;
        const namesake = babelSource(mapping, file);
        if (namesake !== undefined) return `Babel would build it from ${show(namesake)}`;
      }
      // `tsc` copies the JSON that a source imports, whatever the pattern of the sources.
      return !candidate.isEmitted && file.endsWith('.json') ? candidate.reason : undefined;
    };
  },
});
