import { textOf } from '../../support/disk';

const EXPORTED_VALUE =
  /^export\s+(?:declare\s+)?(?:async\s+)?(?:const(?!\s+enum)|let|var|function\*?|class|enum)\s+([\w$]+)/gm;

/** Any build of a source keeps the names that it exports. A file with none of them only shares its name. */
export function mayBeBuiltFrom(sourceText: string, outputs: readonly string[]): boolean {
  const names = [...sourceText.matchAll(EXPORTED_VALUE)].map(([, name = '']) => name);
  return names.length === 0 || outputs.map(textOf).some((text) => names.some((name) => text.includes(name)));
}
