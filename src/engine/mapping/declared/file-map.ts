import path from 'node:path';
import type { FileMapFunction } from '../../config/options';
import { isRecord } from '../../support/collections';
import { withForwardSlashes } from '../../support/paths';
import { CleanDestError } from '../../support/problems';
import type { Rule } from '../mapping';
import { withoutSuffix } from '../rules';

/** A function of the user's, and the suffix of the sources that it is asked about. */
export interface Mapper {
  readonly suffix: string;
  readonly map: FileMapFunction;
}

export interface CompiledFileMap {
  readonly rules: readonly Rule[];
  readonly mappers: readonly Mapper[];
}

export const isMappingString = (text: string): boolean => /^\.[a-z0-9]/i.test(text);

/** What a module exports, whether as `module.exports` or as `default`. */
export const unwrapDefault = (exported: unknown): unknown =>
  isRecord(exported) && 'default' in exported ? exported['default'] : exported;

/** `.ts`, `.d.ts`. */
export const isSourceEnding = (text: string): boolean => /^\.[^\s/\\*?|,;:]*[^\s/\\*?|,;:.]$/.test(text);

/** `.js`, `_pb.ts`, `Grpc.java`, `/index.html`. A bare `js` is a slip. */
export function isOutputEnding(text: string): boolean {
  const [first = '', ...names] = withForwardSlashes(text).split('/');
  const isName = (name: string) => /^[^\s\\*?|,;:]*[^\s\\*?|,;:.]$/.test(name);
  return names.length > 0
    ? (first === '' || isName(first)) && names.every(isName)
    : isName(first) && /^[_-].|\./.test(first);
}

/** Rules are matched against paths of this system. */
const ruleOf = (source: string, output: string): Rule => ({ source, output: output.replaceAll('/', path.sep) });

export function parseRules(text: string): Rule[] {
  const fail = (fault: string) =>
    new CleanDestError(`the mapping string "${text}" ${fault}. Write rules like ".js;.ts:.js,.js.map,.d.ts".`);
  const partsOf = (list: string, separator: string) =>
    list
      .split(separator)
      .map((part) => part.trim())
      .filter(Boolean);
  const suffixesOf = (list: string, fits: (suffix: string) => boolean) => {
    const suffixes = partsOf(list, ',');
    if (suffixes.length === 0) throw fail('has a rule with no suffix on one side of its colon');
    const bad = suffixes.find((suffix) => !fits(suffix));
    if (bad !== undefined) throw fail(`has "${bad}" where a suffix such as ".js" is expected`);
    return suffixes;
  };
  const rules = partsOf(text, ';').flatMap((rule) => {
    const [sources = '', outputs = sources, ...rest] = rule.split(':');
    if (rest.length > 0) throw fail('has a rule with more than one colon');
    return suffixesOf(sources, isSourceEnding).flatMap((source) =>
      suffixesOf(outputs, isOutputEnding).map((output) => ruleOf(source, output)),
    );
  });
  if (rules.length === 0) throw fail('has no rules');
  return rules;
}

/** The outputs that a mapping string gives a destination path that still has its source's suffix. */
export function parseFileMapString(text: string): (destFilePath: string) => string[] {
  const rules = parseRules(text);
  return (file) => {
    const matching = rules.filter(({ source }) => file.endsWith(source));
    return [...new Set(matching.map(({ source, output }) => withoutSuffix(file, source) + withForwardSlashes(output)))];
  };
}

/** A value that is of no use as a file map or a path, in words. */
export function kindOf(value: unknown): string {
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'a list with something other than paths in it';
  if (typeof value === 'object') return value === null ? 'null' : 'an object';
  if (value === '') return 'an empty string';
  return value === undefined ? 'undefined' : `a ${typeof value}`;
}

/** Checks any shape of file map, and sorts it into suffix rules and functions. */
export function compileFileMap(fileMap: unknown): CompiledFileMap {
  const rules: Rule[] = [];
  const mappers: Mapper[] = [];
  const checked = (suffix: string) => {
    if (/^[._-][^\s/\\*?,;:]+$/.test(suffix)) return suffix;
    throw new CleanDestError(`the file map has "${suffix}" where a suffix such as ".js" is expected.`);
  };
  const add = (value: unknown, source: string | undefined, depth: number): void => {
    if (depth > 20) throw new CleanDestError('the file map contains itself. Remove the circular reference.');
    if (typeof value === 'function') mappers.push({ suffix: source ?? '', map: value as FileMapFunction });
    else if (typeof value === 'string' && source === undefined) rules.push(...parseRules(value));
    else if (typeof value === 'string' && source !== undefined)
      rules.push(ruleOf(source, isOutputEnding(value) ? value : checked(value)));
    else if (Array.isArray(value)) value.forEach((item) => add(item, source, depth + 1));
    else if (isRecord(value) && source === undefined && !(value instanceof Promise)) {
      for (const [key, item] of Object.entries(value)) add(item, checked(key), depth + 1);
    } else {
      const place = source === undefined ? 'the file map' : `"${source}" in the file map`;
      throw new CleanDestError(`${place} is ${kindOf(value)}. It must be a string, a function or a list of them.`);
    }
  };
  add(fileMap, undefined, 0);
  if (rules.length + mappers.length === 0)
    throw new CleanDestError('the file map is empty. Add a rule such as ".ts:.js".');
  return { rules, mappers };
}
