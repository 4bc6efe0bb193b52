import { headOf } from '../../support/source-map';
import type { Check } from '../inquiry';

/** Comments and template literals pass through a compiler as they were written. */
export const codeIn = (head: string): string =>
  head
    .replace(/\/\*[^]*?(\*\/|$)/g, '')
    .split('`', 1)
    .join('');

/** Whether a declaration file only adds to other modules or to the global scope. */
const isAmbient = (text: string) =>
  /^declare (module ["']|global\b)/m.test(text) && !/^(import|export)\b(?! \{\};?\s*$)/m.test(text);

/** Marks of a hand-written or vendored file, in the file itself. */
export const handWritten: Check = ({ surveyOf }) => {
  return async ({ mapping, main }) => {
    if (!main) return undefined;
    if (main.file.endsWith('.d.ts') && isAmbient(main.text())) {
      return 'it only declares globals or other modules, so it may be hand-written';
    }
    const hasForeignLayout = (head: string) => mapping.foreignLayout.test(codeIn(head));
    if (!hasForeignLayout(headOf(main.text()))) return undefined;
    // A formatter may have been run over the whole destination.
    return (await surveyOf(mapping)).heads().some(hasForeignLayout)
      ? undefined
      : `it is not laid out as ${mapping.compiler} prints code, so it may be hand-written`;
  };
};
