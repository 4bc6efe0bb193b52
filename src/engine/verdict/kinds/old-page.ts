import { isDiscovered } from '../../evidence/unmatched';
import { FOLDER_PAGE } from '../../mapping/rules';
import type { CandidateFinder } from '../candidate';

/** `_site/tags/plums/index.html`, which no source was ever named after. It is listed at most. */
export const oldPage: CandidateFinder =
  () =>
  ({ file, possible }) => {
    const isKnown = possible.some(({ mapping }) => mapping.kind === 'declared' || !mapping.learned);
    const page = possible.filter(isDiscovered).find(({ mapping, isCopy }) => mapping.learned?.isSite && !isCopy);
    if (!page || isKnown || !file.endsWith(FOLDER_PAGE)) return undefined;
    const group = { files: [file], main: file, missing: [], maps: [] };
    return { kind: 'old-page', reason: 'no page has this address', ...page, ...group, possible };
  };
