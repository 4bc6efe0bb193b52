import path from 'node:path';
import { latestDeletionTime } from '../../evidence/times';
import { isAmongSources } from '../../mapping/mapping';
import { remember } from '../../support/collections';
import { isFolder, realPath } from '../../support/disk';
import { isWithin } from '../../support/paths';
import { REMOVABLE } from '../candidate';
import { rule, skipped } from '../rule';
import { isOwnSource } from './map-elsewhere';

export const builtToday = rule({
  name: 'built-today',
  kinds: REMOVABLE,
  example: 'dist/1.0.0 holds an earlier release, or a package ships dist without src.',
  prepare({ project, stamps, surveyOf, show }) {
    return async ({ mapping, source, proof }) => {
      const { learned, destRoot, origin } = mapping;
      // A folder that may be a backup is cleaned only once a build has written to it without the source.
      if (learned?.lastWrittenMs !== undefined && learned.lastWrittenMs <= latestDeletionTime(source, stamps))
        return skipped(`${show(destRoot)} may be a copy that is kept on purpose`);
      const isInPlace = isAmongSources(mapping);
      const sawSource = proof?.from === 'git' || proof?.from === 'watcher';
      if (learned ?? (sawSource && !isInPlace)) return undefined;
      // With no `outDir`, each folder that a tsconfig includes is a mapping of its own.
      for (const each of isInPlace ? project.mappings : [mapping]) {
        if (each.kind === 'discovered' && each.origin === origin && (await surveyOf(each)).built.length > 0)
          return undefined;
      }
      if ((await surveyOf(mapping)).unbuilt.length === 0)
        return `${origin} finds no sources, as in a package that ships without them`;
      // A package may ship its tests or examples, and not the folder that it is built from.
      if (proof && !isInPlace && isFolder(path.dirname(source))) return undefined;
      return `no source has an output in ${show(destRoot)}, so another tool may write there; build, then clean again`;
    };
  },
});

export const outsideProject = rule({
  name: 'outside-project',
  kinds: REMOVABLE,
  example: 'The outDir is ../shared, to which a project that the search never saw may write too.',
  prepare({ project, show }) {
    const isInside = new Map<string, boolean>();
    return (candidate) => {
      const { destRoot } = candidate.mapping;
      if (remember(isInside, destRoot, () => isWithin(realPath(project.cwd), realPath(destRoot)))) return undefined;
      if (candidate.maps.flat().some((source) => isOwnSource(candidate, source))) return undefined;
      return `${show(destRoot)} is outside this folder, and no source map ties the file to this project; run from a folder that holds both`;
    };
  },
});
