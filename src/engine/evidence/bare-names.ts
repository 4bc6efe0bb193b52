import path from 'node:path';
import { type DiscoveredMapping, isAmongSources } from '../mapping/mapping';
import { remember } from '../support/collections';
import { isFile, listIfReadable } from '../support/disk';
import { LIMITS } from '../support/limits';
import { childOf, withForwardSlashes, withoutExtension } from '../support/paths';
import { type MappedSource, sourcesOfMap } from '../support/source-map';
import { isSearched } from '../support/walk';
import type { PossibleSource } from './possible-sources';

/** Whether the entry is only a file's name, with no folder. */
export const isBareName = ({ written }: MappedSource): boolean => !/[/\\]/.test(written);

/** `a.js.map` may list `a.js`, and so lead to the output itself. */
const leadsNowhere = ({ paths }: MappedSource, output: string) =>
  !paths.some((file) => file !== output && isFile(file));

/** The map of one live output. The search gives up after a while, and then no bare name is trusted. */
function liveMapIn(destRoot: string, isLive: (file: string) => boolean): string | undefined {
  const folders = [destRoot];
  let left = LIMITS.surveyedSources;
  for (const folder of folders) {
    const listing = listIfReadable(folder);
    for (const map of listing.files.filter((name) => name.endsWith('.map')).map((name) => childOf(folder, name))) {
      if (isLive(map)) return map;
      if ((left -= 1) === 0) return undefined;
    }
    for (const name of listing.folders.filter(isSearched)) folders.push(childOf(folder, name));
  }
  return undefined;
}

/**
 * Some builds list `text.ts` in `dist/util/text.js.map`, and mean `src/util/text.ts`. A vendored file's map may look the
 * same. So a bare name is taken for a source of this build only where a live output's map leads nowhere either.
 */
export function bareNameResolver(isLive: (file: string) => boolean) {
  const known = new Map<DiscoveredMapping, boolean>();

  function omitsFolders({ destRoot }: DiscoveredMapping): boolean {
    const map = liveMapIn(destRoot, isLive);
    if (map === undefined) return false;
    const output = map.slice(0, -'.map'.length);
    const stem = withForwardSlashes(withoutExtension(output));
    return sourcesOfMap(map).some(
      (source) => leadsNowhere(source, output) && stem.endsWith(`/${source.written.replace(/\.[^./]+$/, '')}`),
    );
  }

  return (listed: readonly MappedSource[], { mapping, stem }: PossibleSource, output = ''): readonly MappedSource[] => {
    const isOpen = (source: MappedSource) => isBareName(source) && leadsNowhere(source, output);
    if (isAmongSources(mapping) || !listed.some(isOpen) || !remember(known, mapping, () => omitsFolders(mapping)))
      return listed;
    const folder = path.dirname(stem);
    const inSources = ({ written }: MappedSource) =>
      mapping.sourceRoots.map((root) => path.join(root, folder, written));
    return listed.map((source) => (isOpen(source) ? { ...source, paths: inSources(source) } : source));
  };
}
