import { isAmongSources } from '../../mapping/mapping';
import type { Evidence } from './evidence';

/** When the mapping explains nothing, it is likelier wrong than that everything is gone. */
export const nothingLive: Evidence =
  ({ surveyOf, show }) =>
  async ({ mapping, isProved }) => {
    const { built, unbuilt } = await surveyOf(mapping);
    if (built.length > 0) return undefined;
    if (unbuilt.length === 0)
      return `${mapping.origin} finds no source at all, as in a package that ships without them`;
    if (isProved && !isAmongSources(mapping)) return undefined;
    return `no present source has an output in ${show(mapping.destRoot)}, so another tool may write there; build, and clean again`;
  };
