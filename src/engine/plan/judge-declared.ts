import path from 'node:path';
import type { DeclaredMapping, Rule } from '../mapping/mapping';
import { isDeclaration, withoutSuffix } from '../mapping/rules';
import { remember } from '../support/collections';
import { listIfReadable } from '../support/disk';
import { below, childOf, isWithin, lineage } from '../support/paths';
import type { Inquiry } from './inquiry';
import type { Verdict } from './verdict';

/** The user's word is the rule: a file that no source explains is an orphan, unless it is a source itself. */
export function declaredJudge({ sources, show }: Inquiry): (mapping: DeclaredMapping, file: string) => Verdict {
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

  return (mapping, file) => {
    const known = [...mapping.rules, ...(sources.indexes.get(mapping)?.rules ?? [])];
    const rules = known.filter(({ output }) => file.endsWith(output));
    const read = known.find(({ source }) => source !== '' && file.endsWith(source));
    if (read && rules.length === 0 && !isDeclaration(file)) {
      const reason = `the file map only reads ${read.source} files, so this may be a source; move it, or ignore it`;
      return { verdict: 'unsure', reason, mapping };
    }
    const source = lostSource(mapping, file, rules);
    if (!sources.spellings.has(source))
      return { verdict: 'orphan', reason: `${show(source)} is gone`, source, mapping };
    return {
      verdict: 'orphan',
      reason: `${show(source)} exists, but the mapping does not lead from it to here`,
      mapping,
    };
  };
}
