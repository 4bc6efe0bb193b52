import path from 'node:path';
import { isAmongSources, isCurrent, type Mapping, type OutputIndex, type Rule } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import { once } from '../support/collections';
import { below, childOf, toNfc, fold } from '../support/paths';
import { type Problem, problemOf } from '../support/problems';
import type { Gone } from './proof';
import { Spellings } from './spellings';

export type SourceMatch =
  | { readonly kind: 'exact'; readonly source: string }
  /** `output` is how the source's own output is spelt. */
  | { readonly kind: 'other-case'; readonly source: string; readonly output: string }
  | { readonly kind: 'unreadable'; readonly problem: Problem };

const OWN_NAME: Rule = { source: '', output: '' };

export const isSameName = (first: string, second: string): boolean =>
  first === second || toNfc(first) === toNfc(second);

/** A mapping's rules, and the one by which a copy of a source is live. */
export function rulesOf(mapping: Mapping): readonly Rule[] {
  if (!isCurrent(mapping)) return [];
  return isAmongSources(mapping) ? mapping.rules : [...mapping.rules, OWN_NAME];
}

/** The thorough search for an output's source. */
export class Sources {
  readonly spellings = new Spellings();
  readonly #indexes: ReadonlyMap<Mapping, OutputIndex>;
  readonly #gone: Gone;

  constructor(indexes: ReadonlyMap<Mapping, OutputIndex>, gone: Gone) {
    this.#indexes = indexes;
    this.#gone = gone;
  }

  /** The best that this mapping can say for the file. A link may also stand for a source folder. */
  find(mapping: Mapping, file: string, isLink = false): SourceMatch | undefined {
    const matches = [...this.#indexed(mapping, file), ...this.#ruled(mapping, file, isLink)];
    const first = (kind: SourceMatch['kind']) => matches.find((match) => match.kind === kind);
    return first('exact') ?? first('unreadable') ?? first('other-case');
  }

  /** The mapping's rules, and those that its function was seen to follow. */
  knownRules(mapping: Mapping): readonly Rule[] {
    return [...mapping.rules, ...(this.#indexes.get(mapping)?.rules ?? [])];
  }

  /** Whether the file is an orphan itself, and so no longer counts as a source. */
  isGone(file: string): boolean {
    return this.#gone.has(file);
  }

  orphanAt(file: string) {
    return this.#gone.get(file);
  }

  /** Whether a file of exactly this name is there, and stays. */
  exists(file: string): boolean {
    return this.spellings.has(file) && !this.isGone(file);
  }

  #indexed(mapping: Mapping, file: string): SourceMatch[] {
    const index = this.#indexes.get(mapping);
    if (!index) return [];
    // A function may send an unreadable folder's outputs anywhere.
    const unreadable = index.problems.map((problem): SourceMatch => ({ kind: 'unreadable', problem }));
    const entries = (index.outputs.get(fold(file)) ?? []).filter(({ source }) => !this.#gone.has(source));
    return [...entries.map(({ source, output }) => matchOf(file, source, output)), ...unreadable];
  }

  #ruled(mapping: Mapping, file: string, isLink: boolean): SourceMatch[] {
    if (!isCurrent(mapping) && !isLink) return [];
    const relative = below(mapping.destRoot, file);
    const lowerCase = relative.toLowerCase();
    const rules = once(() => rulesOf(mapping).filter(({ output }) => lowerCase.endsWith(output.toLowerCase())));
    const counts = (source: string) =>
      !this.#gone.has(source) && (mapping.kind === 'discovered' || (mapping.isSource?.(source) ?? true));
    return mapping.sourceRoots.flatMap((root): SourceMatch[] => {
      const matchFor = (source: string, rule: Rule) =>
        matchOf(file, source, childOf(mapping.destRoot, withoutSuffix(below(root, source), rule.source) + rule.output));
      try {
        // The source of `about/index.html` may be `about.md`, with no such folder beside it.
        const hasFolder = this.spellings.folders(root, path.dirname(relative)).length > 0;
        if (!hasFolder && !mapping.rules.some(({ output }) => output.includes(path.sep))) return [];
        const folders = isLink && !isAmongSources(mapping) ? this.spellings.folders(root, relative) : [];
        return [
          ...folders.map((folder) => matchFor(folder, OWN_NAME)),
          ...rules().flatMap((rule) =>
            this.spellings
              .files(root, withoutSuffix(relative, rule.output) + rule.source)
              .filter(counts)
              .map((source) => matchFor(source, rule)),
          ),
        ];
      } catch (error) {
        return [{ kind: 'unreadable', problem: problemOf(error) }];
      }
    });
  }
}

function matchOf(file: string, source: string, output: string): SourceMatch {
  return isSameName(file, output) ? { kind: 'exact', source } : { kind: 'other-case', source, output };
}

/** Runs every mapping function over its sources. */
export async function indexAll(mappings: readonly Mapping[], signal?: AbortSignal): Promise<Map<Mapping, OutputIndex>> {
  const indexes = new Map<Mapping, OutputIndex>();
  for (const mapping of mappings) {
    if (mapping.kind === 'declared' && mapping.indexOutputs) indexes.set(mapping, await mapping.indexOutputs(signal));
  }
  return indexes;
}
