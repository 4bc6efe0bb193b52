import { isAmongSources } from '../../mapping/mapping';
import { isCandidate } from '../../scan/candidates';
import { haveSameBytes } from '../../support/disk';
import { fold, nameOf } from '../../support/paths';
import type { Candidate } from '../candidate';
import { rule, skipped } from '../rule';

const ownSources = ({ mapping, maps }: Candidate<'misnamed'>) =>
  maps.flat().filter(({ paths }) => mapping.kind === 'declared' || !paths.some((each) => mapping.isPartial?.(each)));

export const notABundle = rule({
  name: 'not-a-bundle',
  kinds: ['misnamed'],
  example: 'dist/Shop.js is a bundle, and src/shop.ts only one of its sources.',
  prepare() {
    return (candidate) =>
      ownSources(candidate).length > 1 ? skipped('its map has several sources, so it is a bundle') : undefined;
  },
});

export const builtFromSource = rule({
  name: 'built-from-source',
  kinds: ['misnamed'],
  example: 'lib/Button.js is hand-written, and src/button.ts has not been built yet. Renamed, it would be overwritten.',
  prepare({ history, ignores, writers }) {
    function isBuilt(candidate: Candidate<'misnamed'>, file: string): boolean {
      const { mapping, source, possible } = candidate;
      if (ownSources(candidate).some(({ paths }) => paths.some((each) => fold(each) === fold(source)))) return true;
      if (isAmongSources(mapping)) return false;
      if (mapping.kind === 'declared') return true;
      if (fold(nameOf(source)) === fold(nameOf(file))) return haveSameBytes(source, file);
      const isIgnored = ignores.ignoredPart(file) !== undefined && !history.isTracked(file);
      if (isIgnored && possible.some((former) => history.historyOf(former.source))) return true;
      return (isIgnored || history.reach(file) === 'outside-git') && !mapping.learned && writers.onlyCopy(mapping.home);
    }
    return (candidate) => {
      const { mapping, reason, main = '' } = candidate;
      return isCandidate(mapping, main) && isBuilt(candidate, main)
        ? undefined
        : `${reason}; rename it if the build wrote it`;
    };
  },
});
