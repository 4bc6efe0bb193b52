import path from 'node:path';
import { childOf } from '../../support/paths';
import { mapAddressIn } from '../../support/source-map';
import type { Check } from '../inquiry';

/** A copied or vendored script comes without the files that the build writes beside each of its own. */
export const missingCompanion: Check =
  ({ sources, surveyOf }) =>
  async ({ mapping, stem, missing, main }) => {
    const lacks = (companion: string) =>
      `it lacks ${companion}, which this build writes for every source, so it may be copied or hand-written`;
    if (missing[0] !== undefined) return lacks(path.basename(missing[0]));
    if (mapping.inlinesMaps && main && !main.file.endsWith('ts') && mapAddressIn(main.text()) === undefined) {
      return lacks('an inline source map');
    }

    // Options that we cannot see may add companions. The live outputs show which.
    const { built } = await surveyOf(mapping);
    const peers = built.filter(({ outputs }) => outputs.some(({ suffix }) => main?.file.endsWith(stem + suffix)));
    const observed = peers[0]?.outputs
      .filter(({ suffix }) => peers.every(({ outputs }) => outputs.some((output) => output.suffix === suffix)))
      .map(({ suffix }) => childOf(mapping.destRoot, stem + suffix))
      .find((companion) => !sources.spellings.has(companion));
    return observed === undefined ? undefined : lacks(path.basename(observed));
  };
