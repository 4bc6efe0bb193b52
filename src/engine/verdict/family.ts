import type { DiscoveredMapping, Emit } from '../mapping/mapping';
import { hasSuffix, withoutSuffix } from '../mapping/rules';
import { below, childOf, isWithin } from '../support/paths';
import { coveringMappings } from '../scan/candidates';
import type { Inquiry } from './inquiry';
import { type MappedSource, sourcesOfMap, sourcesPointedTo, textOf } from './source-map';
import { isSameName } from './sources';

/** The outputs that one lost source would have left behind. They share a verdict. */
export interface Family {
  readonly mapping: DiscoveredMapping;
  /** Its path below the destination, with no suffix. */
  readonly stem: string;
  /** The source that is gone. */
  readonly source: string;
  /** The outputs that exist and have no other source, script first. */
  readonly members: readonly string[];
  /** The outputs that the build always writes, and that do not exist. */
  readonly missing: readonly string[];
  /** The first member that is not a map, and its text. */
  readonly main?: { readonly file: string; readonly text: string };
  /** The sources that each of its maps lists. */
  readonly maps: readonly (readonly MappedSource[])[];
  /** Whether a map names the very source that is gone. Guesses at another origin are then moot. */
  readonly isProved: boolean;
}

const isMap = (file: string) => file.endsWith('.map');

interface Reading {
  readonly emit: Emit;
  readonly stem: string;
  readonly present: readonly string[];
  readonly missing: readonly string[];
}

/** Each kind of source that the file could have come from, those with the fewest missing outputs first. */
function readingsOf(mapping: DiscoveredMapping, file: string, { sources }: Inquiry): Reading[] {
  const relative = below(mapping.destRoot, file);
  const readings = mapping.emits.flatMap((emit) => {
    const own = emit.outputs.find(({ suffix, destRoot }) => destRoot === undefined && hasSuffix(relative, suffix));
    if (!own) return [];
    const stem = withoutSuffix(relative, own.suffix);
    const outputs = emit.outputs.map(({ suffix, destRoot = mapping.destRoot, always }) => {
      const output = childOf(destRoot, stem + suffix);
      return { output, always, exists: sources.spellings.has(output) };
    });
    const present = outputs.filter(({ exists }) => exists).map(({ output }) => output);
    const missing = outputs.filter(({ exists, always }) => always && !exists).map(({ output }) => output);
    return [{ emit, stem, present, missing }];
  });
  return readings.sort((first, second) => first.missing.length - second.missing.length);
}

function sourcesFor({ sourceRoots, inputs }: DiscoveredMapping, { stem, emit }: Reading): string[] {
  const paths = sourceRoots.map((root) => childOf(root, stem + emit.source));
  const isInput = (source: string) => inputs.folders.some((folder) => isWithin(folder, source));
  return [...paths.filter(isInput), ...paths.filter((source) => !isInput(source))];
}

const namedIn = (maps: Family['maps'], sources: readonly string[]) =>
  sources.find((source) => maps.flat().some(({ paths }) => paths.some((mapped) => isSameName(mapped, source))));

function familyFrom(
  mapping: DiscoveredMapping,
  members: readonly string[],
  readings: readonly [Reading, ...Reading[]],
): Family {
  const file = members.find((member) => !isMap(member));
  const main = file === undefined ? undefined : { file, text: textOf(file) };
  const mapFiles = members.filter(isMap).map(sourcesOfMap);
  // Among the sources, only the script's own pointer counts: a map may be left over from a file now written by hand.
  const followsPointer = main && (mapping.isAmongSources === true || !members.includes(`${main.file}.map`));
  const pointed = followsPointer ? [sourcesPointedTo(main.file, main.text)] : [];
  const maps = [...pointed, ...(main && mapping.isAmongSources ? [] : mapFiles)].filter((map) => map.length > 0);

  const proved = readings.find((reading) => namedIn(maps, sourcesFor(mapping, reading)) !== undefined);
  const reading = proved ?? readings[0];
  const candidates = sourcesFor(mapping, reading);
  const source = namedIn(maps, candidates) ?? candidates[0] ?? reading.stem;
  return {
    mapping,
    stem: reading.stem,
    source,
    members,
    missing: reading.missing,
    main,
    maps,
    isProved: Boolean(proved),
  };
}

/** The file's family under this mapping, or undefined when the build writes nothing of its kind. */
export function familyOf(mapping: DiscoveredMapping, file: string, inquiry: Inquiry): Family | undefined {
  const [first, ...others] = readingsOf(mapping, file, inquiry);
  if (!first) return undefined;
  const isLive = (output: string) =>
    coveringMappings(inquiry.project.mappings, output).some(
      (each) => inquiry.sources.find(each, output)?.kind === 'exact',
    );
  const members = first.present.filter((output) => output === file || !isLive(output));
  const family = familyFrom(mapping, members, [first, ...others]);
  // A map whose script is hand-written stands alone.
  const standsAlone = mapping.isAmongSources === true && !family.isProved && isMap(file);
  return standsAlone ? familyFrom(mapping, [file], [first, ...others]) : family;
}
