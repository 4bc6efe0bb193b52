import path from 'node:path';
import type { VerdictContext } from '../../evidence/context';
import { mayGenerate, toolEndingOf } from '../../mapping/learned/generated/endings';
import { type Mark, markOf, namedInHeader } from '../../mapping/learned/generated/marks';
import type { DiscoveredMapping } from '../../mapping/mapping';
import { remember } from '../../support/collections';
import { startOf } from '../../support/disk';
import { THRESHOLDS } from '../../support/limits';
import { folderOf, nameOf } from '../../support/paths';
import type { Candidate } from '../candidate';
import { type Answer, rule, skipped, unknown } from '../rule';
import { sinceSourceLeft } from './tracked';

type Generated = Candidate<'generated'>;

/** Makes a search for the marks of the live outputs that end like a file. */
function peerMarkFinder(context: VerdictContext) {
  const known = new Map<DiscoveredMapping, Map<string, (Mark | undefined)[]>>();
  return async ({ mapping, stem, main = '' }: Generated) => {
    const { built } = await context.surveyOf(mapping);
    const ending = nameOf(main).slice(nameOf(stem).length);
    return remember(
      remember(known, mapping, () => new Map<string, (Mark | undefined)[]>()),
      ending,
      () =>
        built
          .flatMap(({ source, outputs }) =>
            outputs.filter(({ suffix }) => suffix === ending).map(({ file }) => ({ file, source })),
          )
          .slice(0, THRESHOLDS.generatorSamples)
          .map(({ file, source }) => markOf(file, source, mapping.home, context)),
    );
  };
}

/** With no proof, a file is listed only where git would have had one, and lacks the history. */
function ifUnproved({ source }: Generated, mark: Mark | undefined, { history, stamps, show }: VerdictContext): Answer {
  const isPartial = ['shallow', 'unreadable'].includes(history.reach(source));
  return isPartial && mark && stamps.modifiedMs(folderOf(source)) !== undefined
    ? unknown(`git lacks the history that would tell if ${show(source)} existed`)
    : skipped(`git has no record of ${show(source)}, so it may be generated from something else`);
}

export const writtenByAGenerator = rule({
  name: 'written-by-a-generator',
  kinds: ['generated'],
  example: 'src/cart.ts is named after the deleted cart.proto, and lacks the header of the generated files beside it.',
  prepare(context) {
    const { history, sources, surveyOf, versions, writers, show } = context;
    const peerMarksOf = peerMarkFinder(context);
    return async (candidate) => {
      const { mapping, source, proof, main: file = '' } = candidate;
      const isTracked = history.isTracked(file);
      const found = markOf(file, source, mapping.home, context);
      const mark = found === 'ignored' && isTracked ? undefined : found;
      if (!proof) return ifUnproved(candidate, mark, context);

      const named = namedInHeader(startOf(file), path.extname(source));
      if (named.length > 0 && !named.includes(nameOf(source))) return skipped(`its header names ${named.join(', ')}`);
      const text = versions.lastTextOf(source);
      if (!mayGenerate(source, file, () => text ?? '')) {
        return text === undefined && !sources.isGone(source)
          ? unknown(`git lacks the last text of ${show(source)}`)
          : skipped(`${show(source)} held no query to generate it from`);
      }
      const peers = mark === 'header' ? [] : await peerMarksOf(candidate);
      if (peers.length > 0 && peers.every((each) => each === 'header' || (each && !mark)))
        return skipped('it is not marked as the generated files beside it are, so it may be hand-written');
      if (mark !== 'header' && peers.length === 0 && !(await surveyOf(mapping)).isWhole)
        return unknown('too few of the generated files were read to compare it with them');
      if (mark) return isTracked ? sinceSourceLeft([file], candidate, context) : undefined;
      const reason = 'it is neither marked as generated nor ignored by git, so it may be hand-written';
      return toolEndingOf(nameOf(file)) && writers.existFor(mapping.home) ? reason : skipped(reason);
    };
  },
});
