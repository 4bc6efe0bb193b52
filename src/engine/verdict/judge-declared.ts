import path from 'node:path';
import type { DeclaredMapping, Rule } from '../mapping/mapping';
import { isDeclaration, withoutSuffix } from '../mapping/rules';
import { remember } from '../support/collections';
import { listIfReadable } from '../support/disk';
import { below, childOf, isWithin, lineage } from '../support/paths';
import type { Inquiry } from './inquiry';
import { misplacedRoots } from './misplaced-roots';
import type { Verdict } from './verdict';

/** The user's word is the rule: a file that no source explains is an orphan, unless it is a source itself. */
export function declaredJudge(inquiry: Inquiry): (mapping: DeclaredMapping, file: string) => Promise<Verdict> {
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
    const nearby = lineage(path.dirname(mirrored))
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

  return async (mapping, file) => {
    const known = [...mapping.rules, ...(sources.indexes.get(mapping)?.rules ?? [])];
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
    if (!sources.spellings.has(source))
      return { verdict: 'orphan', reason: `${show(source)} is gone`, source, mapping };
    // `tsc` copies the JSON that a source imports, whatever the pattern of the sources.
    const verdict = file.endsWith('.json') ? 'unsure' : 'orphan';
    return { verdict, reason: `${show(source)} exists, but the mapping does not lead from it to here`, mapping };
  };
}
