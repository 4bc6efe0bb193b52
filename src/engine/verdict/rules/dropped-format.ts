import { learningOf } from '../../mapping/mapping';
import { rule } from '../rule';

export const droppedFormat = rule({
  name: 'dropped-format',
  kinds: ['not-built'],
  example: 'The last build wrote dist/a.js and no .mjs file. A step that runs seldom may still write dist/a.mjs.',
  prepare() {
    return ({ mapping, files }) =>
      files.some((file) => learningOf(mapping)?.outdated?.get(file)?.isByTime)
        ? 'only file times show that the whole format was dropped'
        : undefined;
  },
});
