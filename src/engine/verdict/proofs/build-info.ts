import { remember } from '../../support/collections';
import { sourcesInBuildInfo } from '../../support/build-info';
import type { Prover } from './proof';

/** The build info of the last `tsc` run lists the source. */
export const buildInfo: Prover = ({ show }) => {
  const known = new Map<string, ReturnType<typeof sourcesInBuildInfo>>();
  return ({ source, isCopy, mapping }) => {
    const file = isCopy || mapping.kind === 'declared' ? undefined : mapping.buildInfo;
    if (file === undefined || !remember(known, file, () => sourcesInBuildInfo(file))?.(source)) return undefined;
    return {
      proof: { from: 'build-info', change: 'deleted' },
      reason: `${show(source)} was deleted or moved (${show(file)} lists it)`,
    };
  };
};
