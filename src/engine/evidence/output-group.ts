import { type DiscoveredMapping, isAmongSources } from '../mapping/mapping';
import { once, remember, unique } from '../support/collections';
import { folderOf, toNfc } from '../support/paths';
import { type MappedSource, parseSources, sourcesPointedTo } from '../support/source-map';
import type { Stamps } from '../support/stamps';
import { bareNameResolver } from './bare-names';
import { outputsOf, type PossibleSource } from './possible-sources';
import type { Sources } from './sources';

/** The outputs that one lost source would have left behind. */
export interface OutputGroup {
  /** Those that exist and are not live, script first. */
  readonly files: readonly string[];
  /** Those that the build always writes, and that do not exist. */
  readonly missing: readonly string[];
  /** The first file that is not a map. */
  readonly main?: string;
  /** The sources that each of its maps lists. */
  readonly maps: readonly (readonly MappedSource[])[];
}

export const isMap = (file: string): boolean => file.endsWith('.map');

const NAMED = new WeakMap<OutputGroup['maps'], ReadonlySet<string>>();

export function namesSource(maps: OutputGroup['maps'], source: string): boolean {
  if (maps.length === 0) return false;
  return remember(NAMED, maps, () => new Set(maps.flat().flatMap(({ paths }) => paths.map(toNfc)))).has(toNfc(source));
}

/** Whether a map of the group names the very source that is lost. */
export const isMapped = ({ maps, source }: OutputGroup & { source: string }): boolean => namesSource(maps, source);

/** Makes the search for the group of a file under one of its possible sources. It reads each map once. */
export function groupFinder(sources: Sources, stamps: Stamps, isLive: (file: string) => boolean) {
  const mapped = new Map<string, readonly MappedSource[]>();
  const withBareNames = bareNameResolver(isLive);

  function mapsOf(possible: PossibleSource, files: readonly string[], main?: string): OutputGroup['maps'] {
    // Among the sources, only the script's own pointer counts: a map may be left over from a file now written by hand.
    const onlyPointer = main !== undefined && isAmongSources(possible.mapping);
    const followsPointer = main !== undefined && (onlyPointer || !files.includes(`${main}.map`));
    const read = (map: string) => remember(mapped, map, () => parseSources(stamps.textOf(map), folderOf(map)));
    return [
      ...(followsPointer ? [remember(mapped, main, () => sourcesPointedTo(main, stamps.textOf(main)))] : []),
      ...(onlyPointer ? [] : files.filter(isMap).map(read)),
    ]
      .filter((map) => map.length > 0)
      .map((map) => withBareNames(map, possible, main));
  }

  function groupOf(possible: PossibleSource, files: readonly string[], missing: readonly string[]): OutputGroup {
    const main = files.find((file) => !isMap(file));
    return { files, missing, main, maps: mapsOf(possible, files, main) };
  }

  /** A source's outputs on disk, and the group that they form unless the file asked about is an odd one out. */
  function outputsOnDisk(possible: PossibleSource) {
    const outputs = outputsOf(possible);
    const present = outputs.map(({ file }) => file).filter((file) => sources.spellings.has(file));
    const missing = outputs.filter(({ file, always }) => always && !present.includes(file)).map(({ file }) => file);
    const files = present.filter((file) => !isLive(file));
    return { present, files, missing, usual: once(() => groupOf(possible, files, missing)) };
  }

  const known = new Map<DiscoveredMapping, Map<string, ReturnType<typeof outputsOnDisk>>>();

  function groupWith(possible: PossibleSource, file: string): OutputGroup {
    if (possible.isCopy) {
      const files = unique([...outputsOf(possible).map((each) => each.file), file]);
      const present = files.filter((each) => each === file || (sources.spellings.has(each) && !isLive(each)));
      return { files: present, missing: [], main: present.find((each) => !isMap(each)), maps: [] };
    }
    const { present, files, missing, usual } = remember(
      remember(known, possible.mapping, () => new Map<string, ReturnType<typeof outputsOnDisk>>()),
      `${possible.source}\0${possible.stem}`,
      () => outputsOnDisk(possible),
    );
    const withFile = () => unique([...present.filter((each) => each === file || files.includes(each)), file]);
    const group = files.includes(file) ? usual() : groupOf(possible, withFile(), missing);
    // A map whose script is hand-written stands alone.
    const standsAlone = isAmongSources(possible.mapping) && isMap(file) && group.maps.length === 0;
    return standsAlone ? groupOf(possible, [file], missing) : group;
  }

  function forgetGroups(): void {
    mapped.clear();
    known.clear();
  }

  return { groupOf: groupWith, forgetGroups };
}
