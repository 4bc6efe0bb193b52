import path from 'node:path';
import { isAmongSources } from '../../mapping/mapping';
import { isFolder } from '../../support/disk';
import type { Evidence } from './evidence';

/** When the mapping explains nothing, it is likelier wrong than that everything is gone. */
export const nothingLive: Evidence =
  ({ surveyOf, show }) =>
  async ({ mapping, source, isProved }) => {
    const { built, unbuilt } = await surveyOf(mapping);
    if (built.length > 0) return undefined;
    if (unbuilt.length === 0)
      return `${mapping.origin} finds no source at all, as in a package that ships without them`;
    // A package may ship its tests or examples, and not the folder that it is built from.
    if (isProved && !isAmongSources(mapping) && isFolder(path.dirname(source))) return undefined;
    return `no present source has an output in ${show(mapping.destRoot)}, so another tool may write there; build, and clean again`;
  };
