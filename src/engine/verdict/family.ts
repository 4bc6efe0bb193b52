import { type DiscoveredMapping, isAmongSources } from '../mapping/mapping';
import { once, remember, unique } from '../support/collections';
import { toNfc, folderOf } from '../support/paths';
import type { Inquiry } from './inquiry';
import { type Lead, outputsOf } from './leads';
import { type MappedSource, parseSources, sourcesPointedTo } from '../support/source-map';
import type { Proof } from './verdict';

/** The outputs that one lost source would have left behind. They share a verdict. */
export interface Family extends Lead {
  /** The outputs that exist and are not live, script first. */
  readonly members: readonly string[];
  /** The outputs that the build always writes, and that do not exist. */
  readonly missing: readonly string[];
  /** The first member that is not a map. Its text is read on first use. */
  readonly main?: { readonly file: string; readonly text: () => string };
  /** The sources that each of its maps lists. */
  readonly maps: readonly (readonly MappedSource[])[];
  readonly proof?: Proof;
}

type Parts = Pick<Family, 'members' | 'missing' | 'main' | 'maps'>;

export const isMap = (file: string): boolean => file.endsWith('.map');

const NAMED = new WeakMap<Family['maps'], ReadonlySet<string>>();

export function namesSource(maps: Family['maps'], source: string): boolean {
  const named = remember(NAMED, maps, () => new Set(maps.flat().flatMap(({ paths }) => paths.map(toNfc))));
  return named.has(toNfc(source));
}

/** Whether a map of the family names the very source that is lost. */
export const isMapped = ({ maps, source }: Family): boolean => namesSource(maps, source);

/** Makes the family of a file under one of its leads. It reads each map once. */
export function familyMaker({ sources, stamps }: Inquiry, isLive: (file: string) => boolean) {
  const mapped = new Map<string, readonly MappedSource[]>();

  function mapsOf({ mapping }: Lead, members: readonly string[], main: Family['main']): Family['maps'] {
    // Among the sources, only the script's own pointer counts: a map may be left over from a file now written by hand.
    const onlyPointer = main !== undefined && isAmongSources(mapping);
    const followsPointer = main && (onlyPointer || !members.includes(`${main.file}.map`));
    return [
      ...(followsPointer ? [remember(mapped, main.file, () => sourcesPointedTo(main.file, main.text()))] : []),
      ...(onlyPointer
        ? []
        : members
            .filter(isMap)
            .map((map) => remember(mapped, map, () => parseSources(stamps.textOf(map), folderOf(map))))),
    ].filter((map) => map.length > 0);
  }

  function partsOf(lead: Lead, members: readonly string[], missing: readonly string[]): Parts {
    const file = members.find((member) => !isMap(member));
    const main = file === undefined ? undefined : { file, text: once(() => stamps.textOf(file)) };
    return { members, missing, main, maps: lead.isCopy ? [] : mapsOf(lead, members, main) };
  }

  /** A source's outputs on disk, and the family that they have unless the file asked about is an odd one out. */
  function outputsOnDisk(lead: Lead) {
    const outputs = outputsOf(lead);
    const present = outputs.map(({ file }) => file).filter((file) => sources.spellings.has(file));
    const missing = outputs.filter(({ file, always }) => always && !present.includes(file)).map(({ file }) => file);
    const members = present.filter((member) => !isLive(member));
    return { present, members, missing, usual: once(() => partsOf(lead, members, missing)) };
  }

  const known = new Map<DiscoveredMapping, Map<string, ReturnType<typeof outputsOnDisk>>>();

  function partsFor(lead: Lead, file: string): Parts {
    const { present, members, missing, usual } = remember(
      remember(known, lead.mapping, () => new Map<string, ReturnType<typeof outputsOnDisk>>()),
      `${lead.source}\0${lead.stem}`,
      () => outputsOnDisk(lead),
    );
    const withFile = () => unique([...present.filter((each) => each === file || members.includes(each)), file]);
    const parts = members.includes(file) ? usual() : partsOf(lead, withFile(), missing);
    // A map whose script is hand-written stands alone.
    const standsAlone = isAmongSources(lead.mapping) && isMap(file) && parts.maps.length === 0;
    return standsAlone ? partsOf(lead, [file], missing) : parts;
  }

  return (lead: Lead, file: string, proof?: Proof): Family => {
    const { mapping, source, stem, isCopy, isEmitted } = lead;
    const { members, missing, main, maps } = partsFor(lead, file);
    return { mapping, source, stem, isCopy, isEmitted, members, missing, main, maps, proof };
  };
}
