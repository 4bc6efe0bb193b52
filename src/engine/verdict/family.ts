import { type DiscoveredMapping, isAmongSources } from '../mapping/mapping';
import { once, remember } from '../support/collections';
import { folderOf } from '../support/paths';
import type { Inquiry } from './inquiry';
import { type Lead, outputsOf } from './leads';
import { isSameName } from './live/sources';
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

export const isMap = (file: string): boolean => file.endsWith('.map');

export const namesSource = (maps: Family['maps'], source: string): boolean =>
  maps.some((map) => map.some(({ paths }) => paths.some((mapped) => isSameName(mapped, source))));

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

  function familyFrom(lead: Lead, members: readonly string[], missing: readonly string[]): Family {
    const { mapping, source, stem, isCopy, isEmitted } = lead;
    const file = members.find((member) => !isMap(member));
    const main = file === undefined ? undefined : { file, text: once(() => stamps.textOf(file)) };
    const maps = isCopy ? [] : mapsOf(lead, members, main);
    return { mapping, source, stem, isCopy, isEmitted, members, missing, main, maps };
  }

  const listings = new Map<DiscoveredMapping, Map<string, Record<'present' | 'missing', string[]>>>();
  const listingOf = (lead: Lead) =>
    remember(
      remember(listings, lead.mapping, () => new Map<string, Record<'present' | 'missing', string[]>>()),
      `${lead.source}\0${lead.stem}`,
      () => {
        const outputs = outputsOf(lead);
        const present = outputs.map(({ file }) => file).filter((file) => sources.spellings.has(file));
        return {
          present,
          missing: outputs.filter(({ file, always }) => always && !present.includes(file)).map(({ file }) => file),
        };
      },
    );

  return (lead: Lead, file: string): Family => {
    const { present, missing } = listingOf(lead);
    const members = present.filter((member) => member === file || !isLive(member));
    const family = familyFrom(lead, members.includes(file) ? members : [...members, file], missing);
    // A map whose script is hand-written stands alone.
    const standsAlone = isAmongSources(lead.mapping) && isMap(file) && family.maps.length === 0;
    return standsAlone ? familyFrom(lead, [file], missing) : family;
  };
}
