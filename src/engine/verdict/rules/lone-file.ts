import path from 'node:path';
import { isMap } from '../../evidence/output-group';
import { isDeclaration } from '../../mapping/rules';
import { childOf } from '../../support/paths';
import { mapAddressIn } from '../../support/source-map';
import type { Discovered } from '../candidate';
import { rule, unknown } from '../rule';

export const missingCompanion = rule({
  name: 'missing-companion',
  kinds: ['no-source'],
  example: 'The build writes a declaration for every source, and dist/vendor.js has none.',
  prepare({ sources, stamps, surveyOf }) {
    return async ({ mapping, stem, missing, main }) => {
      const lacks = (companion: string) =>
        `it lacks ${companion}, which this build writes for every source, so it may be copied or hand-written`;
      if (missing[0] !== undefined) return lacks(path.basename(missing[0]));
      if (mapping.inlinesMaps && main && !main.endsWith('ts') && mapAddressIn(stamps.textOf(main)) === undefined)
        return lacks('an inline source map');

      // Options that we cannot see may add companions. The live outputs show which.
      const { built, isWhole } = await surveyOf(mapping);
      const peers = built.filter(({ outputs }) => outputs.some(({ suffix }) => main?.endsWith(stem + suffix)));
      if (peers.length === 0 && !isWhole) return unknown('no live output of its kind was found to compare it with');
      const observed = peers[0]?.outputs
        .filter(({ suffix }) => peers.every(({ outputs }) => outputs.some((output) => output.suffix === suffix)))
        .map(({ suffix }) => childOf(mapping.destRoot, stem + suffix))
        .find((companion) => !sources.spellings.has(companion));
      return observed && lacks(path.basename(observed));
    };
  },
});

/** A script with the declaration that this build writes beside it is hardly anything but this build's work. */
export function isPair({ files, mapping, source }: Discovered): boolean {
  const emitted = mapping.emits.find((emit) => source.endsWith(emit.source))?.outputs ?? [];
  const declares = emitted.some(({ suffix, always }) => always && isDeclaration(suffix));
  return declares && files.some(isDeclaration) && files.some((file) => !isDeclaration(file) && !isMap(file));
}

export const loneFile = rule({
  name: 'lone-file',
  kinds: ['no-source'],
  example: 'Git never had src/stamp.ts, and dist/stamp.js has no map or declaration to show what wrote it.',
  prepare({ history, writers, show }) {
    return (candidate) => {
      const { mapping, source } = candidate;
      const program = writers.ownCodeFor(mapping);
      const mayDeclare =
        program !== undefined &&
        writers.buildFilesOf(mapping.home).some(({ text }) => /\.d\.[cm]?ts|\bdts\b/.test(text));
      if (isPair(candidate) && !mayDeclare) return undefined;
      const reach = history.reach(source);
      if (reach === 'outside-git')
        return program && `no source found, and ${show(program)} may write to ${path.basename(mapping.destRoot)}`;
      return reach === 'whole'
        ? `no source found, and git never had ${show(source)}; it may be generated or hand-written`
        : unknown(`no source found, and git lacks the history that would tell if ${show(source)} existed`);
    };
  },
});
