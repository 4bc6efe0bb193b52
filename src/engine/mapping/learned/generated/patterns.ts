import { groupBy, unique } from '../../../support/collections';
import { startOf } from '../../../support/disk';
import { headerOf } from '../../../support/header';
import { THRESHOLDS } from '../../../support/limits';
import { below, commonFolder, folderOf, isWithin, nameOf } from '../../../support/paths';
import type { Rule } from '../../mapping';
import { isAboutCode, isGeneratorFolder, SCHEMAS } from '../../names';
import type { Records } from '../../records';
import { type Layout, layoutsOf, rootsOf } from '../layouts';
import { typesItsSource } from './endings';
import { markOf, namedInHeader } from './marks';
import type { Output } from './outputs';
import type { Pair } from './pairs';

/** Two folders, and one ending that a generator gives the sources of the one in the other. */
export interface Pattern {
  readonly destRoot: string;
  readonly sourceRoot: string;
  readonly rule: Rule;
  /** Absent where only stale outputs are left. */
  readonly example?: Pair;
}

export interface PatternSearch {
  readonly records: Records;
  readonly homeOf: (file: string) => string;
  /** All the files that may have been generated. */
  readonly outputs: readonly Output[];
}

const samplesOf = (pairs: readonly Pair[]) => pairs.slice(0, THRESHOLDS.generatorSamples);

/** Whether the ending is a generator's. With one that no tool is known for, the outputs must be marked or ignored. */
function isGenerated(pairs: readonly Pair[], { records, homeOf }: PatternSearch): boolean {
  const isRegular = ({ output, source, rule }: Pair) =>
    /^(\.d)?\.\w+$/.test(rule.output.replace(rule.source, '')) ||
    pairs.some((other) => other.source !== source) ||
    namedInHeader(startOf(output), rule.source).includes(nameOf(source));
  return samplesOf(pairs).some(
    (pair) =>
      pair.hasToolEnding ||
      (markOf(pair.output, pair.source, homeOf(pair.output), records) !== undefined && isRegular(pair)),
  );
}

/** `prisma/user.ts` is generated, and not from `schema/user.graphql`. Something must tie two folders together. */
function areTied({ destRoot, sourceRoot, pairs }: Layout<Pair>, { records, homeOf }: PatternSearch): boolean {
  const common = commonFolder(destRoot, sourceRoot);
  if (isAboutCode(below(common, sourceRoot)) && !isAboutCode(below(common, destRoot))) return false;
  const namesKind = ({ output, rule }: Pair) =>
    (pairs[0]?.hasToolEnding === true && (rule.source === '.proto' || rule.output.includes(rule.source))) ||
    headerOf(startOf(output)).some((line) => line.toLowerCase().includes(rule.source.slice(1)));
  const isInSteps = (folder: string) => records.mentions.isInSteps(homeOf(destRoot), folder);
  const isSeveral =
    pairs.filter(({ hasToolEnding }) => hasToolEnding).length > 1 ||
    pairs.filter(({ rule }) => SCHEMAS.has(rule.source)).length >= THRESHOLDS.generatorSamples;
  return isSeveral || samplesOf(pairs).some(namesKind) || (isInSteps(sourceRoot) && isInSteps(destRoot));
}

/** A generator that writes beside its sources does so everywhere, so the pattern holds where no live output is left. */
function nearPatterns(near: readonly Pair[], rule: Rule, { outputs, homeOf }: PatternSearch): Pattern[] {
  const [example] = near;
  const folders = unique(
    example?.hasToolEnding === false
      ? near.map(({ output }) => folderOf(output))
      : outputs.filter(({ file }) => file.endsWith(rule.output)).map(({ file }) => folderOf(file)),
  );
  const isBeside = ({ output, source }: Pair) => folderOf(output) === folderOf(source);
  const innerNames = new Set(near.filter((pair) => !isBeside(pair)).map(({ output }) => nameOf(folderOf(output))));
  const inner = folders.filter((folder) => innerNames.has(nameOf(folder)));
  const beside =
    near.length === 0 || near.some(isBeside) ? folders.filter((each) => !innerNames.has(nameOf(each))) : [];
  return [
    ...inner.map((destRoot) => ({ destRoot, sourceRoot: folderOf(destRoot), rule, example })),
    ...[...groupBy(beside, homeOf).values()]
      .map((own) => own.reduce(commonFolder))
      .map((root) => ({ destRoot: root, sourceRoot: root, rule, example })),
  ];
}

function patternsFor(pairs: readonly Pair[], rule: Rule, search: PatternSearch): Pattern[] {
  const isShown = (layout: Layout<Pair>) => isGenerated(layout.pairs, search) && areTied(layout, search);
  const near = pairs.filter(({ isNear }) => isNear);
  const nearby = near.length > 0 && isGenerated(near, search) ? nearPatterns(near, rule, search) : [];
  // After `a/x.css` has moved to `b`, the stale `a/x.css.d.ts` is still named after it.
  const isMoved = ({ output, source }: Pair) =>
    nearby.some(({ destRoot, sourceRoot }) =>
      destRoot === sourceRoot
        ? isWithin(destRoot, output) && !isGeneratorFolder(nameOf(folderOf(output)))
        : destRoot === folderOf(output) && search.homeOf(output) === search.homeOf(source),
    );
  const apart = layoutsOf(
    pairs.filter((pair) => !pair.isNear && !isMoved(pair)),
    ({ output, source }) => rootsOf(folderOf(output), folderOf(source), search.homeOf(output)),
    isShown,
  );
  return [...nearby, ...apart.map(({ pairs: [example], ...roots }) => ({ ...roots, rule, example }))];
}

/** The patterns that the pairs show. `a.css.d.ts` needs no pair, since it spells out the name of its source. */
export function patternsOf(pairs: readonly Pair[], search: PatternSearch): Pattern[] {
  const shown = [...groupBy(pairs, ({ rule }) => `${rule.source}/${rule.output}`).values()].flatMap((alike) =>
    alike.slice(0, 1).flatMap(({ rule }) => patternsFor(alike, rule, search)),
  );
  const known = new Set(shown.map(({ rule }) => rule.output));
  const unpaired = search.outputs.flatMap(({ file, ending }): Pattern[] => {
    const [source = ''] = ending?.sources ?? [];
    if (!ending || known.has(ending.suffix) || !typesItsSource(file, `a${source}`)) return [];
    if (markOf(file, `a${source}`, search.homeOf(file), search.records) === undefined) return [];
    known.add(ending.suffix);
    return nearPatterns([], { source, output: ending.suffix }, search);
  });
  return [...shown, ...unpaired];
}
