import { isAmongSources } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { childOf } from '../../support/paths';
import { headOf } from '../source-map';
import type { Evidence } from './evidence';

/** Comments and template literals pass through a compiler as they were written. */
const codeIn = (head: string) =>
  head
    .replace(/\/\*[^]*?(\*\/|$)/g, '')
    .split('`', 1)
    .join('');

/** Whether a declaration file only adds to other modules or to the global scope. */
const isAmbient = (text: string) =>
  /^declare (module ["']|global\b)/m.test(text) && !/^(import|export)\b(?! \{\};?\s*$)/m.test(text);

/** Marks of a hand-written or vendored file, in the file itself. */
export const handWritten: Evidence = ({ surveyOf, sources }) => {
  return async ({ mapping, stem, source, main, isProved }) => {
    if (isAmongSources(mapping)) {
      if (mapping.inputs.excludes?.(source)) return `${mapping.origin} excludes its source, so it may be vendored`;
      const declares = mapping.emits.some(({ outputs }) => outputs.some(({ suffix }) => isDeclaration(suffix)));
      const declaration = childOf(mapping.destRoot, `${stem}.d.ts`);
      const isForeign = main && mapping.compiler === 'tsc' && !declares && sources.spellings.has(declaration);
      return isForeign ? 'it has a declaration, which this build does not write, so it may be vendored' : undefined;
    }
    if (isProved || !main) return undefined;
    if (main.file.endsWith('.d.ts') && isAmbient(main.text)) {
      return 'it only declares globals or other modules, so it may be hand-written';
    }
    const hasForeignLayout = (head: string) => mapping.foreignLayout.test(codeIn(head));
    if (!hasForeignLayout(headOf(main.text))) return undefined;
    // A formatter may have been run over the whole destination.
    return (await surveyOf(mapping)).heads().some(hasForeignLayout)
      ? undefined
      : `it is not laid out as ${mapping.compiler} prints code, so it may be hand-written`;
  };
};
