import path from 'node:path';
import { GENERATED_CODE, GENERATED_ENDINGS, SCHEMAS } from '../../names';
import { CODE_SOURCES } from '../../rules';

/** An ending that a generator gives its outputs, and the endings of the sources that it reads. */
export interface ToolEnding {
  readonly suffix: string;
  readonly sources: ReadonlySet<string>;
}

const PATTERNS = GENERATED_ENDINGS.map(({ ending, sources }) => ({
  pattern: new RegExp(`(?<=.)(?:${ending})$`),
  sources,
}));
const CODE = new RegExp(`${GENERATED_CODE}$`);

/** Matches each listing, with a slash after each name, that holds a schema or a generator's ending. */
export const SIGN = new RegExp(
  [...GENERATED_ENDINGS.map(({ sign }) => sign), ...[...SCHEMAS].map((each) => `\\${each}/`)].join('|'),
);

/** `_grpc_pb.js` for `cart_grpc_pb.js`, and `.css.d.ts` for `card.module.css.d.ts`. */
export function toolEndingOf(name: string): ToolEnding | undefined {
  for (const { pattern, sources } of PATTERNS) {
    const suffix = pattern.exec(name)?.[0];
    if (suffix !== undefined)
      return { suffix, sources: sources ?? new Set([/^(?:\.d)?(\.\w+)/.exec(suffix)?.[1] ?? '']) };
  }
  return undefined;
}

export const isCode = (name: string): boolean => CODE.test(name);

/** Whether the file gives the types of a source that is imported as it is: `a.css.d.ts` or `a.d.css.ts`. */
export const typesItsSource = (file: string, source: string): boolean =>
  [`${path.extname(source)}.d.ts`, `.d${path.extname(source)}.ts`].some((each) =>
    file.replace(/\.map$/, '').endsWith(each),
  );

/**
 * Whether the text can be what such an output is generated from. `api.ts` usually wraps `api.generated.ts`, and is its
 * source only if it holds a query.
 */
export function mayGenerate(source: string, output: string, textOf: () => string): boolean {
  if (!CODE_SOURCES.includes(path.extname(source)) || output.includes('.typegen.')) return true;
  return /\b(?:gql|graphql|sql)(?:<[^>]*>)?\s*\(?\s*`|\/\* GraphQL \*\/|`\s*#graphql/.test(textOf());
}
