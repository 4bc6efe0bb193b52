import path from 'node:path';
import { groupBy, unique } from '../../support/collections';
import { realPath } from '../../support/disk';
import type { Pacer } from '../../support/pacer';
import { byText, withForwardSlashes } from '../../support/paths';
import type { Rule } from '../mapping';
import { isDeclaration, usualRules } from '../rules';
import { isOutputEnding, isSourceEnding } from './file-map';
import { filesBelow, namesakeFinder, type Roots } from './name-pairs';
import { expectedOutputs, isBackwards, isCompiled, isSourceOnly, isUsualOutput } from './usual-endings';

export interface InferredFileMap {
  /** Empty when the outputs are all copies, or none is named after a source. */
  readonly rules: readonly Rule[];
  /** Those of them that some output is seen to follow. */
  readonly seen: readonly Rule[];
  /** The endings that the sources have. */
  readonly sourceEndings: readonly string[];
}

/** An ending comes from a file's name, and a file map is pasted into a shell. */
const isPlain = ({ source, output }: Rule) => /^[\w./-]+$/.test(source + withForwardSlashes(output));

export const isSameRule = (first: Rule, second: Rule) =>
  first.source === second.source && first.output === second.output;

/** The distinct rules, each with how often it occurs. */
const tally = (pairs: readonly Rule[]) =>
  [...groupBy(pairs, ({ source, output }) => `${source}:${output}`).values()].flatMap(([first, ...more]) =>
    first ? { source: first.source, output: first.output, count: more.length + 1 } : [],
  );

async function countSources({ sourceRoots, destRoot, isSource }: Roots, pacer: Pacer): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const root of sourceRoots) {
    for await (const file of filesBelow(root, [destRoot], pacer)) {
      const ending = isDeclaration(file) ? '.d.ts' : path.extname(file);
      if (isSourceEnding(ending) && (isSource?.(file) ?? true)) counts.set(ending, (counts.get(ending) ?? 0) + 1);
    }
  }
  return counts;
}

/** The rules between outputs and the sources that they are named after: those that tools commonly follow, and others. */
async function pairsOf(roots: Roots, pacer: Pacer) {
  const namesakesOf = namesakeFinder(roots);
  const usual: Rule[] = [];
  const others: Rule[] = [];
  for await (const file of filesBelow(roots.destRoot, [], pacer)) {
    const pairs = namesakesOf(file).filter(
      (pair) => isPlain(pair) && isSourceEnding(pair.source) && isOutputEnding(pair.output),
    );
    const known = pairs.find(({ source, output }) => isUsualOutput(source, output));
    if (!known) others.push(...pairs.slice(0, 1));
    else if (known.source !== known.output) usual.push(known);
  }
  return { usual: tally(usual), others: tally(others) };
}

/** Works out from the names in the two folders which outputs each kind of source has. */
export async function inferFileMap(roots: Roots, pacer: Pacer): Promise<InferredFileMap> {
  const counts = await countSources(roots, pacer);
  const { usual, others } = await pairsOf(roots, pacer);
  const sourceEndings = [...counts.keys()];
  // Beside its source, `Button.test.tsx` or `util.d.ts` is as regular as an output, and was written by hand.
  if (roots.sourceRoots.some((root) => realPath(root) === realPath(roots.destRoot))) {
    const isBuilt = ({ source, output }: Rule) => isSourceOnly(source) || output.startsWith(source);
    const seen = usual.filter(isBuilt);
    return { rules: withMaps(seen), seen, sourceEndings };
  }

  // An unknown rule must hold for half of its sources. One pair is chance if other sources give such outputs too.
  const regular = others.filter(({ source, output, count }) => {
    if (isBackwards(source, output) || count * 2 < (counts.get(source) ?? 0)) return false;
    const isTaken = usual.some((rule) => rule.source === source || rule.output === output);
    return count > 1 || (!isTaken && !isCompiled(source));
  });
  const expected = sourceEndings.flatMap((source) => expectedOutputs(source).map((output) => ({ source, output })));
  const seen = [...usual, ...regular];
  return { rules: withMaps([...expected, ...seen]), seen, sourceEndings };
}

/** Source maps are often turned on for one build only. */
function withMaps(rules: readonly Rule[]): Rule[] {
  const all = rules.flatMap(({ source, output }) =>
    [output, ...(/\.([cm]?js|css|d\.[cm]?ts)$/.test(output) ? [`${output}.map`] : [])].map((each) => ({
      source,
      output: each,
    })),
  );
  return tally(all).map(({ source, output }) => ({ source, output }));
}

/** Whether the rules hold with no file map too. */
export const needsNoFileMap = (rules: readonly Rule[]): boolean =>
  rules.every((rule) => usualRules().some((usual) => isSameRule(usual, rule)));

/** The rules by source, with the sources that have the same outputs together. */
export function groupRules(rules: readonly Rule[]): { sources: string[]; outputs: string[] }[] {
  const bySource = [...groupBy(rules, ({ source }) => source)]
    .sort(([first], [second]) => byText(first, second))
    .map(([source, own]) => ({ source, outputs: unique(own.map(({ output }) => withForwardSlashes(output))) }));
  return [...groupBy(bySource, ({ outputs }) => outputs.join()).values()].map((alike) => ({
    sources: alike.map(({ source }) => source),
    outputs: alike[0]?.outputs ?? [],
  }));
}

export const mappingStringOf = (rules: readonly Rule[]): string =>
  groupRules(rules)
    .map(({ sources, outputs }) => `${sources.join()}:${outputs.join()}`)
    .join(';');
