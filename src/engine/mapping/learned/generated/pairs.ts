import path from 'node:path';
import { groupBy, remember } from '../../../support/collections';
import { startOf, textOf } from '../../../support/disk';
import { childOf, folderOf, nameOf } from '../../../support/paths';
import type { Rule } from '../../mapping';
import { isGeneratorFolder } from '../../names';
import { CODE_SOURCES } from '../../rules';
import type { Namesakes } from '../layouts';
import { namesakeFinder } from '../namesakes';
import type { Tree } from '../trees';
import { mayGenerate } from './endings';
import { namedInHeader } from './marks';
import type { Output } from './outputs';

/** A file whose name is a source's with another ending. */
export interface Pair extends Namesakes {
  readonly rule: Rule;
  /** Whether the ending is one that a generator is known to give. */
  readonly hasToolEnding: boolean;
  /** Whether the output is in the source's folder, or in one such as `__generated__` inside that. */
  readonly isNear: boolean;
}

/** `cart_item.ts` is no output of `cart.proto` if its header names `cart_item.proto`. */
function isOtherSources({ output, source, rule }: Pair): boolean {
  const named = /^(\.d)?\.\w+$/.test(rule.output) ? [] : namedInHeader(startOf(output), rule.source);
  return named.length > 0 && !named.includes(nameOf(source));
}

/** For each output, the sources that it is most likely named after. */
export function pairsOf(outputs: readonly Output[], tree: Tree): Pair[] {
  const stems = new Set(outputs.flatMap((output) => output.stems));
  const namesakesOf = namesakeFinder(tree, (stem) => stems.has(stem));
  const listings = new Map<string, ReadonlySet<string>>();
  const namesIn = (folder: string) => remember(listings, folder, () => new Set(tree.get(folder)));

  function pairsFor({ file: output, ending, sources }: Output, stem: string): Pair[] {
    const folder = folderOf(output);
    const near = [folder, ...(isGeneratorFolder(nameOf(folder)) ? [folderOf(folder)] : [])].flatMap((each) =>
      [...sources].filter((suffix) => namesIn(each).has(stem + suffix)).map((suffix) => childOf(each, stem + suffix)),
    );
    const pairsWith = (files: readonly string[], isNear: boolean) => {
      const fitting = files.filter((source) => source !== output && sources.has(path.extname(source)));
      // `Cart.tsx` stands beside `Cart.graphql`, and is a source only for want of that.
      const byKind = groupBy(fitting, (source) => CODE_SOURCES.includes(path.extname(source)));
      const scripts = () =>
        (isNear ? (byKind.get(true) ?? []) : []).filter((source) => mayGenerate(source, output, () => textOf(source)));
      return (byKind.get(false) ?? scripts()).map((source): Pair => {
        const rule = { source: path.extname(source), output: nameOf(output).slice(stem.length) };
        return { output, source, rule, hasToolEnding: ending !== undefined, isNear };
      });
    };
    const found = pairsWith(near, true);
    return found.length > 0 ? found : pairsWith(namesakesOf(stem, folder), false);
  }

  return outputs.flatMap((output) => {
    for (const stem of output.stems) {
      const pairs = pairsFor(output, stem);
      if (pairs.length > 0) return pairs.filter((pair) => pair.hasToolEnding || !isOtherSources(pair));
    }
    return [];
  });
}
