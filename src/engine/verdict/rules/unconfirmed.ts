import { learningOf } from '../../mapping/mapping';
import { rule, unknown } from '../rule';

export const unconfirmed = rule({
  name: 'unconfirmed',
  kinds: ['not-built'],
  example: "Today's tsconfig excludes src/a.test.ts, and a shallow clone cannot show that an earlier one built it.",
  prepare() {
    return ({ mapping, files }) =>
      files.some((file) => learningOf(mapping)?.outdated?.get(file)?.needsHistory)
        ? unknown('git lacks the history that would tell if an earlier config wrote it')
        : undefined;
  },
});
