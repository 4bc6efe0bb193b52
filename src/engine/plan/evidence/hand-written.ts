import path from 'node:path';
import { type DiscoveredMapping, isAmongSources } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { remember } from '../../support/collections';
import { childOf, isWithin, stemOf } from '../../support/paths';
import { textOf } from '../source-map';
import type { Survey } from '../survey';
import type { Evidence } from './evidence';

const RELATIVE_IMPORT = /\b(?:from|import|require|path=)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;

/** From each path in the destination that a sampled source imports, without its extension, to that source. */
function importsInto({ destRoot }: DiscoveredMapping, { built }: Survey): Map<string, string> {
  const imports = built.flatMap(({ source }) =>
    [...textOf(source).matchAll(RELATIVE_IMPORT)]
      .map(([, name = '']) => path.resolve(path.dirname(source), name))
      .filter((target) => isWithin(destRoot, target))
      .flatMap((target) => [target, childOf(target, 'index'), childOf(path.dirname(target), stemOf(target))])
      .map((target) => [target, source] as const),
  );
  return new Map(imports);
}

/** Marks of a hand-written or vendored file. Sources import each other, for one, and never their outputs. */
export const handWritten: Evidence = ({ surveyOf, sources, show }) => {
  const imports = new Map<DiscoveredMapping, Map<string, string>>();
  return async ({ mapping, stem, source, main, isProved }) => {
    const target = childOf(mapping.destRoot, stem);
    if (isAmongSources(mapping)) {
      if (mapping.inputs.excludes?.(source)) return `${mapping.origin} excludes its source, so it may be vendored`;
      const declares = mapping.emits.some(({ outputs }) => outputs.some(({ suffix }) => isDeclaration(suffix)));
      const isForeign = main && mapping.compiler === 'tsc' && !declares && sources.spellings.has(`${target}.d.ts`);
      return isForeign ? 'it has a declaration, which this build does not write, so it may be vendored' : undefined;
    }
    if (isProved) return undefined;
    if (
      main?.file.endsWith('.d.ts') &&
      /^declare module ["']/m.test(main.text) &&
      !/^(import|export)\b/m.test(main.text)
    ) {
      return 'it only declares other modules, so it may be hand-written';
    }
    const survey = await surveyOf(mapping);
    const importer = remember(imports, mapping, () => importsInto(mapping, survey)).get(target);
    return importer && `${show(importer)} imports it, so it may be hand-written`;
  };
};
