import type { ParseError, printParseErrorCode } from 'jsonc-parser';
import { isRecord } from './collections';
import { CleanDestError } from './problems';
import { readTextFile } from './text-file';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- plain JSON needs none of it, and configs are read synchronously
const jsonc = () => require('jsonc-parser') as typeof import('jsonc-parser');

const MAX_DEPTH = 100;
const PARSE_OPTIONS = { allowTrailingComma: true, allowEmptyContent: true };

/** A JSON object as people write it: with comments and trailing commas. */
export interface JsonFile {
  readonly path: string;
  readonly value: Record<string, unknown>;
  /** An error that points at one value in the file. */
  errorAt(location: (string | number)[], message: string): CleanDestError;
}

function errorAtOffset(path: string, text: string, offset: number, message: string): CleanDestError {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return new CleanDestError(message, { path, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 });
}

const isDeeperThan = (levels: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner)));

/** Where the nesting passes the limit. The parser is recursive, so this is asked first. */
function tooDeepAt(text: string): number | undefined {
  const scanner = jsonc().createScanner(text, true);
  for (let depth = 0; scanner.getPosition() < text.length;) {
    scanner.scan();
    const character = text[scanner.getTokenOffset()];
    if (character === '{' || character === '[') depth += 1;
    if (character === '}' || character === ']') depth = Math.max(0, depth - 1);
    if (depth > MAX_DEPTH) return scanner.getTokenOffset();
  }
  return undefined;
}

/** `tsc` takes the wide and unbreakable spaces that come with pasted text for spaces. Offsets stay as they are. */
export const withPlainSpaces = (text: string): string =>
  text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|([^\S\r\n\t ]|\u200b)/g, (match, space?: string) =>
    space === undefined ? match : ' ',
  );

function parseLeniently(path: string, text: string, errors: ParseError[]): unknown {
  try {
    const value: unknown = JSON.parse(text);
    if (!isDeeperThan(MAX_DEPTH, value)) return value;
  } catch {
    // It may have comments, and the other parser tells where a fault is.
  }
  const offset = tooDeepAt(text);
  if (offset !== undefined) throw errorAtOffset(path, text, offset, `nested deeper than the limit of ${MAX_DEPTH}.`);
  return jsonc().parse(withPlainSpaces(text), errors, PARSE_OPTIONS);
}

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected ","',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  UnexpectedEndOfComment: 'the comment has no closing */',
  UnexpectedEndOfString: 'the string has no closing quote',
  InvalidUnicode: 'invalid \\u escape. In a path, write / or \\\\ for a backslash',
  InvalidEscapeCharacter: 'invalid escape. In a path, write / or \\\\ for a backslash',
  InvalidCharacter: 'the string contains a tab or another control character',
};

function describeSyntaxError({ error, offset, length }: ParseError, text: string): string {
  const token = text.slice(offset, offset + Math.min(length, 20));
  const advice = /^['\u2018-\u201e]/.test(token) ? '. Use straight double quotes' : '';
  return SYNTAX_ERRORS[jsonc().printParseErrorCode(error)] ?? `unexpected "${token}"${advice}`;
}

/** Reads a JSON object; a file of nothing but comments is an empty one. Throws with the place of the first fault. */
export const readJsonFile = (path: string): JsonFile => parseJsonFile(path, readTextFile(path).text);

/** `readJsonFile` for a text that is not on disk, such as an earlier version from git. */
export function parseJsonFile(path: string, text: string): JsonFile {
  const errors: ParseError[] = [];
  const parsed = parseLeniently(path, text, errors);
  const [error] = errors;
  if (error) throw errorAtOffset(path, text, error.offset, `invalid JSON: ${describeSyntaxError(error, text)}.`);
  const value = parsed === undefined ? {} : parsed;
  if (!isRecord(value)) throw errorAtOffset(path, text, 0, 'must contain a JSON object, in { and }.');
  return {
    path,
    value,
    errorAt(location, message) {
      const tree = jsonc().parseTree(withPlainSpaces(text), [], PARSE_OPTIONS);
      return errorAtOffset(path, text, (tree && jsonc().findNodeAtLocation(tree, location))?.offset ?? 0, message);
    },
  };
}

/** What can still be made out in a file that may be broken. Fit for keeping files, never for removing them. */
export function salvageJson(path: string): Record<string, unknown> {
  try {
    const value = parseLeniently(path, readTextFile(path).text, []);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
