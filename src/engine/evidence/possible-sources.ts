import { type DiscoveredMapping, isAmongSources, type Mapping, type Rule } from '../mapping/mapping';
import { hasSuffix, withoutSuffix } from '../mapping/rules';
import { groupBy, remember } from '../support/collections';
import { below, childOf, isWithin } from '../support/paths';
import { basesOf } from './twins';

/** A source that would explain a file, if it existed. */
export interface PossibleSource<M extends Mapping = DiscoveredMapping> {
  readonly mapping: M;
  readonly source: string;
  /** The file's path below the destination, without the suffix that the build gave it. */
  readonly stem: string;
  /** Whether the file would be the source's copy, and not built from it. */
  readonly isCopy: boolean;
  /** Whether the build is set to write such a file today. */
  readonly isEmitted: boolean;
  /** Set when a source map names it. */
  readonly isInMap?: boolean;
  /** Set when today's mapping does not lead to the source. */
  readonly isOffLayout?: boolean;
}

/** What a build writes, and the `others` that it could have written under other options. */
function ruleTable({ emits, rules }: DiscoveredMapping, hasOthers: boolean) {
  const emitted = emits.flatMap(({ source, outputs }) =>
    outputs.filter(({ destRoot }) => !destRoot).map(({ suffix }) => ({ source, output: suffix, isEmitted: true })),
  );
  const keyOf = ({ source, output }: Rule) => `${source}/${output}`;
  const known = new Set(emitted.map(keyOf));
  const others = (hasOthers ? rules : [])
    .filter((rule) => !known.has(keyOf(rule)))
    .map(({ source, output }) => ({ source, output, isEmitted: false }));
  const byOutput = [...groupBy([...emitted, ...others], ({ output }) => output)];
  return { others, byOutput: byOutput.map(([output, alike]) => ({ output, alike })) };
}

type RuleTable = ReturnType<typeof ruleTable>;

/** The mappings of a monorepo share their lists, and so their table. */
const TABLES = new WeakMap<DiscoveredMapping['emits'], Map<unknown, RuleTable>>();

function tableOf(mapping: DiscoveredMapping): RuleTable {
  // Beside the sources, a kind of file that the build does not write is hand-written.
  const hasOthers = !isAmongSources(mapping);
  const byRules = remember(TABLES, mapping.emits, () => new Map<unknown, RuleTable>());
  return remember(byRules, hasOthers && mapping.rules, () => ruleTable(mapping, hasOthers));
}

function sourcesUnder(mapping: DiscoveredMapping, file: string): PossibleSource[] {
  const relative = below(mapping.destRoot, file);
  const fitting = tableOf(mapping).byOutput.filter(({ output }) => hasSuffix(relative, output));
  const found: PossibleSource[] = [];
  for (const root of mapping.sourceRoots) {
    for (const { output, alike } of fitting) {
      const stem = withoutSuffix(relative, output);
      const start = childOf(root, stem);
      for (const { source: suffix, isEmitted } of alike) {
        found.push({ mapping, source: start + suffix, stem, isCopy: false, isEmitted });
      }
    }
    if (!isAmongSources(mapping))
      found.push({ mapping, source: childOf(root, relative), stem: relative, isCopy: true, isEmitted: false });
  }
  // A package's own files and folders are often copied under the same path, as `public` is to `dist/public`.
  const original = childOf(mapping.home, relative);
  const own =
    isAmongSources(mapping) ||
    mapping.sourceRoots.includes(mapping.home) ||
    (mapping.learned && mapping.learned.from !== 'deleted-package')
      ? []
      : [{ mapping, source: original, stem: relative, isCopy: true, isEmitted: false }];
  if (mapping.sourceRoots.length === 1) return [...found, ...own];
  const isInput = ({ source }: PossibleSource) => mapping.inputs.folders.some((folder) => isWithin(folder, source));
  return [...found.filter(isInput), ...found.filter((each) => !isInput(each)), ...own];
}

/** The sources that a file could have had, likeliest first. A twin has those of its base too. */
export const possibleSourcesOf = (mappings: readonly DiscoveredMapping[], file: string): PossibleSource[] =>
  [file, ...basesOf(file)].flatMap((output) => mappings.flatMap((mapping) => sourcesUnder(mapping, output)));

/** Where the outputs of a source would be, scripts first, and whether the build always writes each. */
export function outputsOf({ mapping, source, stem, isCopy }: PossibleSource): { file: string; always: boolean }[] {
  if (isCopy) return [{ file: childOf(mapping.destRoot, stem), always: true }];
  const emitted = mapping.emits.find((emit) => source.endsWith(emit.source))?.outputs ?? [];
  const others = tableOf(mapping).others.filter((rule) => source.endsWith(rule.source));
  return [
    ...emitted.map(({ suffix, destRoot = mapping.destRoot, always }) => ({
      file: childOf(destRoot, stem + suffix),
      always,
    })),
    ...others.map(({ output }) => ({ file: childOf(mapping.destRoot, stem + output), always: false })),
  ];
}
