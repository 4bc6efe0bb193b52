import path from 'node:path';
import { TRANSLATIONS } from '../names';
import { CODE_SOURCES, declarationSuffix, scriptSuffix, TYPESCRIPT_SOURCES } from '../rules';

const SCRIPTS = ['.js', '.mjs', '.cjs', '.jsx', '.d.ts', '.d.mts', '.d.cts'];
const SCRIPT_SOURCES = [...CODE_SOURCES, '.coffee', '.civet', '.es6', '.vue', '.svelte'];
const STYLE_SOURCES = ['.scss', '.sass', '.less', '.styl', '.pcss', '.postcss'];

/** What generators add to a schema's name. */
const GENERATED: readonly (readonly [source: RegExp, output: RegExp])[] = [
  [/^\.proto$/, /^(?:_grpc)?[._](?:pb2?|connect)(?:_grpc)?(?:\.d)?\.[a-z]+$/],
  [/^\.(?:graphql|gql)$/, /^\.generated\.tsx?$/],
];

/** What a build adds to an output's name for its map or its compressed twin, or puts in it for its format. */
const EXTRAS = /\.(?:esm?|cjs|umd|min|rtl)(?=\.)|(?:\.map|\.gz|\.br|\.LICENSE\.txt)+$/g;

/** Whether the ending is that of a script or a style sheet. Such a source is always built, and `a.svg` only may be. */
export const isCompiled = (source: string): boolean =>
  SCRIPT_SOURCES.includes(source) || STYLE_SOURCES.includes(source);

/** Whether tools commonly build a file with the second ending from one with the first: `.scss` and `.min.css.map`. */
export function isUsualOutput(source: string, output: string): boolean {
  const plain = output === `${path.sep}index.html` ? '.html' : output.replace(EXTRAS, '');
  // `card.css.d.ts` and `App.vue.js` keep the whole name of their source.
  if (plain === source || (plain.startsWith(source) && SCRIPTS.includes(plain.slice(source.length)))) return true;
  if (SCRIPT_SOURCES.includes(source)) return SCRIPTS.includes(plain);
  if (STYLE_SOURCES.includes(source)) return plain === '.css';
  return (
    TRANSLATIONS.get(plain)?.has(source) === true || GENERATED.some(([from, to]) => from.test(source) && to.test(plain))
  );
}

const isBuilt = (ending: string) => SCRIPTS.includes(ending) || ending === '.css' || TRANSLATIONS.has(ending);

/** Whether people write files with this ending, and builds hardly do. */
export const isSourceOnly = (ending: string): boolean =>
  !isBuilt(ending) && (isCompiled(ending) || [...TRANSLATIONS.values()].some((sources) => sources.has(ending)));

/** Whether it is far likelier that the build runs the other way: `.css` to `.less`. */
export const isBackwards = (source: string, output: string): boolean => isBuilt(source) && isSourceOnly(output);

/** What a script or a style sheet is built into, even if no build has run yet. */
export function expectedOutputs(source: string): string[] {
  if (STYLE_SOURCES.includes(source)) return ['.css'];
  if (TYPESCRIPT_SOURCES.includes(source)) return [scriptSuffix(source), declarationSuffix(source)];
  return CODE_SOURCES.includes(source) ? [scriptSuffix(source)] : [];
}
