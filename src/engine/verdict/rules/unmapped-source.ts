import { namesakeFinder } from '../../mapping/declared/name-pairs';
import { isCompiled, isUsualOutput } from '../../mapping/declared/usual-endings';
import type { DeclaredMapping } from '../../mapping/mapping';
import { remember } from '../../support/collections';
import { rule } from '../rule';
import { mappingsOf } from './declared';

export const unmappedSource = rule({
  name: 'unmapped-source',
  kinds: ['declared'],
  example: 'www/site.css has no source under the file map, which has no rule for app/site.scss.',
  prepare({ sources, unmapped, show }) {
    const finders = new Map<DeclaredMapping, ReturnType<typeof namesakeFinder>>();
    return (candidate) => {
      const { files, proof } = candidate;
      const [file = ''] = files;
      for (const mapping of mappingsOf(candidate)) {
        const found = remember(finders, mapping, () => namesakeFinder(mapping))(file).find((namesake) => {
          const isMapped = sources
            .knownRules(mapping)
            .some(({ source }) => source !== '' && namesake.file.endsWith(source));
          // `icon.svg` has stood beside the deleted `icon.ts` all along, and does not build `icon.js`.
          const isBystander = proof && !isCompiled(namesake.source) && proof.renamedTo !== namesake.file;
          return (
            !isMapped &&
            !isBystander &&
            !sources.isGone(namesake.file) &&
            isUsualOutput(namesake.source, namesake.output)
          );
        });
        if (!found) continue;
        if (!unmapped.has(mapping)) unmapped.set(mapping, { file, source: found.file });
        return `${show(found.file)} exists, and the file map has no rule for ${found.source} files`;
      }
      return undefined;
    };
  },
});
