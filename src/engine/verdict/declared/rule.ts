import path from 'node:path';
import type { DeclaredMapping, Rule } from '../../mapping/mapping';
import { isDeclaration, sourceNames, withoutSuffix } from '../../mapping/rules';
import { remember } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import { below, childOf, isWithin, ancestors } from '../../support/paths';
import type { Claim } from '../claims';
import type { Inquiry } from '../inquiry';
import type { Proved } from '../proofs';
import type { Suspect } from '../suspect';
import { misplacedRoots } from './misplaced-roots';
import { noSource, type Verdict } from '../verdict';

/** The user's word is the rule: a file that no source explains is an orphan, unless it is a source itself. */
export function declaredRule(inquiry: Inquiry) {
  const { sources, show } = inquiry;
  const rootDoubts = new Map<DeclaredMapping, Promise<string | undefined>>();
  const extensions = new Map<string, ReadonlySet<string>>();
  const extensionsIn = (folder: string) =>
    remember(extensions, folder, () => new Set(listIfReadable(folder).files.map((name) => path.extname(name))));

  /** Of the sources that the file could have had, the one most like its former neighbours. */
  function lostSource(mapping: DeclaredMapping, file: string, rules: readonly Rule[]): string {
    const relative = below(mapping.destRoot, file);
    const paths = mapping.sourceRoots.map((root) => childOf(root, relative));
    const mirrored = paths.find((each) => extensionsIn(path.dirname(each)).size > 0) ?? paths[0] ?? relative;
    const longest = Math.max(...rules.map(({ output }) => output.length));
    const options = rules.filter(({ output }) => output.length === longest);
    const nearby = ancestors(path.dirname(mirrored))
      .filter((folder) => mapping.sourceRoots.some((root) => isWithin(root, folder)))
      .flatMap((folder) => options.filter(({ source }) => extensionsIn(folder).has(source)));
    const rule = nearby[0] ?? options[0];
    return rule ? withoutSuffix(mirrored, rule.output) + rule.source : mirrored;
  }

  /** Babel gives every script the extension `.js`, so with no file map `a.js` may come from `a.mjs`. */
  function babelSource(mapping: DeclaredMapping, file: string): string | undefined {
    if (mapping.hasFileMap || !/\.js(\.map)?$/.test(file)) return undefined;
    const stem = below(mapping.destRoot, file).replace(/\.js(\.map)?$/, '');
    return ['.mjs', '.cjs']
      .filter((suffix) => !sources.spellings.has(childOf(mapping.destRoot, stem + suffix)))
      .flatMap((suffix) => mapping.sourceRoots.map((root) => childOf(root, stem + suffix)))
      .find((source) => sources.spellings.has(source));
  }

  const rulesOf = (mapping: DeclaredMapping) => [...mapping.rules, ...(sources.indexes.get(mapping)?.rules ?? [])];

  /** Every source that the file could have had, for git to be asked about. */
  function claimsOf({ file, declared }: Suspect): Claim[] {
    return declared.flatMap((mapping) => {
      const stem = below(mapping.destRoot, file);
      const names = [...sourceNames(rulesOf(mapping), stem), stem];
      const paths = mapping.sourceRoots.flatMap((root) => names.map((name) => childOf(root, name)));
      return paths.map((source) => ({ mapping, source, stem, isCopy: false, isEmitted: true, maps: [] }));
    });
  }

  async function verdictUnder(mapping: DeclaredMapping, file: string): Promise<Verdict> {
    const known = rulesOf(mapping);
    const rules = known.filter(({ output }) => file.endsWith(output));
    const read = known.find(({ source }) => source !== '' && file.endsWith(source));
    if (read && rules.length === 0 && !isDeclaration(file)) {
      const reason = `the file map only reads ${read.source} files, so this may be a source; move it, or ignore it`;
      return { verdict: 'unsure', reason, mapping };
    }
    const namesake = babelSource(mapping, file);
    if (namesake !== undefined)
      return { verdict: 'unsure', reason: `Babel would build it from ${show(namesake)}`, mapping };
    const doubt = mapping.force
      ? undefined
      : await remember(rootDoubts, mapping, () => misplacedRoots(mapping, inquiry));
    if (doubt !== undefined) return { verdict: 'unsure', reason: doubt, mapping };
    const source = lostSource(mapping, file, rules);
    if (!sources.spellings.has(source)) return { verdict: 'orphan', reason: noSource(show(source)), source, mapping };
    // `tsc` copies the JSON that a source imports, whatever the pattern of the sources.
    const verdict = file.endsWith('.json') ? 'unsure' : 'orphan';
    return { verdict, reason: `${show(source)} exists, but the mapping does not build this file from it`, mapping };
  }

  /** A proof changes nothing here but the reason. */
  async function verdictOn({ file, declared }: Suspect, proved?: Proved): Promise<Verdict> {
    const verdicts: Verdict[] = [];
    for (const mapping of declared) verdicts.push(await verdictUnder(mapping, file));
    const verdict = verdicts.find((each) => each.verdict === 'unsure') ?? verdicts[0];
    if (!verdict) throw new Error('no mapping is declared for it');
    if (!proved || verdict.source === undefined) return verdict;
    return { ...verdict, reason: proved.reason, source: proved.claim.source, proof: proved.proof };
  }

  return { claimsOf, verdictOn };
}
