import path from 'node:path';
import { blobTest } from '../../history/blob-ids';
import { isAmongSources } from '../../mapping/mapping';
import { isMarkedGenerated } from '../../support/header';
import { childOf, folderOf, nameOf } from '../../support/paths';
import { rule, skipped } from '../rule';
import { AMONG_SOURCES } from '../verdict';
import { sinceSourceLeft } from './tracked';

export const besideItsSource = rule({
  name: 'beside-its-source',
  kinds: ['declared'],
  example: 'With -s src -d src, src/vendor.css.d.ts has an output ending, and git never had src/vendor.css.',
  prepare(context) {
    const { history, ignores, stamps, show } = context;
    const isIgnored = (file: string) => ignores.ignoredPart(file) !== undefined;

    return (candidate) => {
      const { mapping, source, proof, reason } = candidate;
      const [file = ''] = candidate.files;
      if (!isAmongSources(mapping)) return undefined;
      const isMarked = isMarkedGenerated(stamps.textOf(file));
      if (!proof)
        return isMarked || isIgnored(file)
          ? `${reason}, and there is no proof that it had one`
          : skipped(AMONG_SOURCES);
      // `mv a.ts a.js` looks like a deletion that left an output behind.
      if (proof.renamedTo === file || blobTest(file)(history.historyOf(source)?.blobs ?? []))
        return `it has the content that ${show(source)} had, so it may be the source now`;
      if (history.isTracked(file)) return sinceSourceLeft([file], candidate, context);
      if (isMarked) return undefined;
      if (proof.from !== 'git') return `${reason}, but git has no record of it, so this file may have taken its place`;
      const isAmongIgnored = isIgnored(childOf(folderOf(file), `any-name${path.extname(file)}`));
      return !isIgnored(file) && (isAmongIgnored || history.tracksAny(mapping.destRoot, path.extname(file)))
        ? `git neither tracks nor ignores ${nameOf(file)}, so it may be new work`
        : undefined;
    };
  },
});
