import path from 'node:path';
import { isAmongSources } from '../../mapping/mapping';
import { isFolder } from '../../support/disk';
import type { Evidence } from './evidence';

/** When the mapping explains nothing, it is likelier wrong than that everything is gone. */
export const nothingLive: Evidence =
  ({ project, surveyOf, show }) =>
  async ({ mapping, source, isProved }) => {
    const { built, unbuilt } = await surveyOf(mapping);
    if (built.length > 0) return undefined;
    // With no `outDir`, each folder that a tsconfig includes is a mapping of its own.
    for (const other of isProved && isAmongSources(mapping) ? project.mappings : []) {
      const isSameBuild = other.kind === 'discovered' && other.origin === mapping.origin;
      if (isSameBuild && (await surveyOf(other)).built.length > 0) return undefined;
    }
    if (unbuilt.length === 0)
      return `${mapping.origin} finds no source at all, as in a package that ships without them`;
    // A package may ship its tests or examples, and not the folder that it is built from.
    if (isProved && !isAmongSources(mapping) && isFolder(path.dirname(source))) return undefined;
    return `no present source has an output in ${show(mapping.destRoot)}, so another tool may write there; build, and clean again`;
  };
