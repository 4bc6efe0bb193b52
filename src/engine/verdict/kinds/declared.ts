import path from 'node:path';
import { proofFinder } from '../../evidence/proofs';
import type { DeclaredMapping } from '../../mapping/mapping';
import { withoutSuffix } from '../../mapping/rules';
import { remember } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import { ancestors, below, childOf, isWithin } from '../../support/paths';
import type { CandidateFinder } from '../candidate';
import { noSource } from '../verdict';

/** Every file that no source explains under a declared mapping. A proof changes nothing here but the reason. */
export const declared: CandidateFinder = (context) => {
  const { sources, show } = context;
  const proofOf = proofFinder(context);
  const extensions = new Map<string, ReadonlySet<string>>();
  const extensionsIn = (folder: string) =>
    remember(extensions, folder, () => new Set(listIfReadable(folder).files.map((name) => path.extname(name))));

  /** Of the sources that the file could have had, the one most like its former neighbours. */
  function lostSource(mapping: DeclaredMapping, file: string): string {
    const rules = sources.knownRules(mapping).filter(({ output }) => file.endsWith(output));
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

  return (unmatched) => {
    const { file, possible } = unmatched;
    const [first] = possible;
    if (first?.mapping.kind !== 'declared') return undefined;
    const guess = lostSource(first.mapping, file);
    const exists = sources.spellings.has(guess);
    const found = exists ? undefined : proofOf(unmatched);
    const unbuilt = `${show(guess)} exists, but the mapping does not build this file from it`;
    return {
      ...first,
      kind: 'declared',
      source: found?.possible.source ?? guess,
      isEmitted: !exists,
      proof: found?.proof,
      reason: found?.reason ?? (exists ? unbuilt : noSource(show(guess))),
      files: [file],
      main: file,
      missing: [],
      maps: [],
      possible,
    };
  };
};
