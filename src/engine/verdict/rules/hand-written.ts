import { codeIn, mayBeBuiltFrom } from '../../evidence/content';
import { isMapped } from '../../evidence/output-group';
import { blobTest } from '../../history/blob-ids';
import { isAmongSources } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { haveSameBytes } from '../../support/disk';
import { childOf } from '../../support/paths';
import { PROVED } from '../candidate';
import { rule, unknown } from '../rule';

/** Whether a declaration file only adds to other modules or to the global scope. */
const isAmbient = (text: string) =>
  /^declare (module ["']|global\b)/m.test(text) && !/^(import|export)\b(?! \{\};?\s*$)/m.test(text);

const hasDirective = (text: string) => /^(#!.*\n)?["']use strict["'];/.test(text);

export const handWritten = rule({
  name: 'hand-written',
  kinds: ['source-gone', 'not-built', 'no-source'],
  example: 'lib/shim.js is indented by tabs, and tsc prints four spaces.',
  prepare({ history, stamps, surveyOf }) {
    return async (candidate) => {
      const { mapping, main, proof, isCopy } = candidate;
      if (!main || isCopy || isMapped(candidate)) return undefined;
      // With proof, this matters only where people work: among the sources, and in what git tracks.
      if (proof && !isAmongSources(mapping) && !history.isTracked(main)) return undefined;
      const text = stamps.textOf(main);
      if (main.endsWith('.d.ts') && isAmbient(text))
        return 'it only declares globals or other modules, so it may be hand-written';
      const isForeign = (each: string) => mapping.foreignLayout.test(codeIn(each));
      const lacksDirective = proof !== undefined && !isDeclaration(main) && !hasDirective(text);
      if (!isForeign(text) && !lacksDirective) return undefined;
      // A formatter may have been run over the whole destination.
      const heads = (await surveyOf(mapping)).heads();
      if (isForeign(text) && !heads.some(isForeign))
        return `it is not laid out as ${mapping.compiler} prints code, so it may be hand-written`;
      const isOdd = lacksDirective && heads.length > 0 && heads.every(hasDirective);
      return isOdd ? 'it does not look like the live outputs, so it may be hand-written' : undefined;
    };
  },
});

export const ownedAmongSources = rule({
  name: 'among-sources',
  kinds: PROVED,
  example: 'src/a.ts was renamed to src/a.js, which is now the source itself.',
  prepare({ history, sources, surveyOf, show, versions }) {
    return async (candidate) => {
      const { kind, mapping, stem, source, main } = candidate;
      if (!isAmongSources(mapping) || !main) return undefined;
      if (mapping.inputs.excludes?.(source)) return `${mapping.origin} excludes its source, so it may be vendored`;
      if (blobTest(main)(history.historyOf(source)?.blobs ?? [])) {
        // A source with no types in it may come out of the build unchanged, and then live ones show that too.
        const { built } = await surveyOf(mapping);
        const isUsual = built.some((each) => each.outputs.some(({ file }) => haveSameBytes(file, each.source)));
        if (!isUsual) return `it has the content that ${show(source)} had`;
      }
      if (kind !== 'not-built' && !isMapped(candidate)) {
        const text = versions.lastTextOf(source);
        if (
          text === undefined &&
          (history.historyOf(source) ?? !['whole', 'outside-git'].includes(history.reach(source)))
        )
          return unknown(`git lacks the last text of ${show(source)}, so it may be hand-written`);
        if (!mayBeBuiltFrom(text ?? '', [main]))
          return `it has none of the names that ${show(source)} exported, so it may be hand-written`;
      }
      const declares = mapping.emits.some(({ outputs }) => outputs.some(({ suffix }) => isDeclaration(suffix)));
      const isVendored =
        mapping.compiler === 'tsc' && !declares && sources.spellings.has(childOf(mapping.destRoot, `${stem}.d.ts`));
      return isVendored ? 'it has a declaration, which this build does not write, so it may be vendored' : undefined;
    };
  },
});
