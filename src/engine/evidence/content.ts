import { textOf } from '../support/disk';
import { headOf } from '../support/source-map';

const EXPORTED_VALUE =
  /^export\s+(?:declare\s+)?(?:async\s+)?(?:const(?!\s+enum)|let|var|function\*?|class|enum)\s+([\w$]+)/gm;

/** Any build of a source keeps the names that it exports. A file with none of them only shares its name. */
export function mayBeBuiltFrom(sourceText: string, outputs: readonly string[]): boolean {
  const names = [...sourceText.matchAll(EXPORTED_VALUE)].map(([, name = '']) => name);
  return names.length === 0 || outputs.map(textOf).some((text) => names.some((name) => text.includes(name)));
}

/** The start of a text without its comments and template literals, which pass through a compiler as they were written. */
export const codeIn = (text: string): string =>
  headOf(text)
    .replace(/\/\*[^]*?(\*\/|$)/g, '')
    .split('`', 1)
    .join('');
