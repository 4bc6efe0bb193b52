import path from 'node:path';
import type { Emit, Emitted, Inputs, Rule } from './mapping';

export const TYPESCRIPT_SOURCES = ['.ts', '.tsx', '.mts', '.cts'];
export const CODE_SOURCES = [...TYPESCRIPT_SOURCES, '.js', '.jsx', '.mjs', '.cjs'];

/** The ending of a page that gets a folder of its own: `about.md` becomes `about/index.html`. */
export const FOLDER_PAGE = `${path.sep}index.html`;

/** `m` for `.mts` and `.mjs`, `c` for `.cts` and `.cjs`, and otherwise nothing. */
const moduleMark = (source: string) => /^\.([cm])[jt]s$/.exec(source)?.[1] ?? '';

export const scriptSuffix = (source: string): string => `.${moduleMark(source)}js`;
export const declarationSuffix = (source: string): string => `.d.${moduleMark(source)}ts`;

export const isDeclaration = (name: string): boolean => /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(name);

/** Rules from one source suffix to each output and its source map. */
export function rulesWithMaps(source: string, outputs: readonly string[]): Rule[] {
  return outputs.flatMap((output) => [
    { source, output },
    { source, output: `${output}.map` },
  ]);
}

/** Whatever a compiler may make of a code file, under any options. Any source may be built for each module format. */
export function usualRules(): Rule[] {
  return CODE_SOURCES.flatMap((source) => {
    const formats = moduleMark(source) === '' ? ['.mjs', '.cjs', '.d.mts', '.d.cts'] : [];
    const own = [scriptSuffix(source), declarationSuffix(source), ...(source.endsWith('x') ? ['.jsx'] : [])];
    return rulesWithMaps(source, [...own, ...formats]);
  });
}

/** An output that is always written, and its source map. */
export function withMap(suffix: string, hasMap: boolean): Emitted[] {
  return [
    { suffix, always: true },
    { suffix: `${suffix}.map`, always: hasMap },
  ];
}

/** The inputs of a compiler that takes whole folders. */
export function folderInputs(folders: readonly string[], emits: readonly Emit[]): Inputs {
  return {
    folders,
    enters: () => true,
    matches: (file) => !isDeclaration(file) && emits.some(({ source }) => file.endsWith(source)),
  };
}

/** Matches a top-level block that is indented by tabs, or by no multiple of `width` spaces. */
export const otherIndentThan = (width: number): RegExp =>
  new RegExp(`^\\S.*\\{\\r?\\n(?!(?: {${width}})*\\S)[ \\t]+\\S`, 'm');

/** Whether `name` is something followed by `suffix`. */
export const hasSuffix = (name: string, suffix: string): boolean =>
  name.length > suffix.length && name.endsWith(suffix);

export const withoutSuffix = (name: string, suffix: string): string => name.slice(0, name.length - suffix.length);

/** The names that a source of this output could have. */
export function sourceNames(rules: readonly Rule[], name: string): string[] {
  return rules.flatMap(({ source, output }) => (name.endsWith(output) ? [withoutSuffix(name, output) + source] : []));
}
