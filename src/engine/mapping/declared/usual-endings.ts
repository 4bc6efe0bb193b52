import path from 'node:path';
import { declarationSuffix, CODE_SOURCES, scriptSuffix, TYPESCRIPT_SOURCES } from '../rules';

const SCRIPTS = ['.js', '.mjs', '.cjs', '.jsx', '.d.ts', '.d.mts', '.d.cts'];
const STYLE_SOURCES = ['.scss', '.sass', '.less', '.styl', '.pcss', '.postcss'];
const TEMPLATES = ['.md', '.markdown', '.mdx', '.adoc', '.rst', '.pug', '.jade', '.njk', '.liquid', '.hbs', '.ejs'];
const STUBS = ['_pb', '_pb2', '_grpc_pb', '_pb2_grpc', '_connect', '.pb', '_grpc.pb'];

/** The endings of sources, and the endings that tools commonly give their outputs. */
const TRANSLATIONS: readonly (readonly [readonly string[], readonly string[]])[] = [
  [[...CODE_SOURCES, '.coffee', '.civet', '.es6', '.vue', '.svelte'], SCRIPTS],
  [[...STYLE_SOURCES, '.css'], ['.css']],
  [TEMPLATES, ['.html', `${path.sep}index.html`]],
  [['.proto'], STUBS.flatMap((stub) => ['.ts', '.js', '.d.ts', '.py', '.pyi', '.go'].map((each) => stub + each))],
  [
    ['.graphql', '.gql'],
    ['.generated.ts', '.generated.tsx'],
  ],
  [['.yaml', '.yml'], ['.json']],
  [['.po'], ['.mo']],
];

/** What a build adds to an output's name for its map or its compressed twin, or puts in it for its format. */
const EXTRAS = /\.(?:esm?|cjs|umd|min|rtl)(?=\.)|(?:\.map|\.gz|\.br|\.LICENSE\.txt)+$/g;

const outputsOf = (source: string) => TRANSLATIONS.find(([sources]) => sources.includes(source))?.[1] ?? [];

/** Whether tools commonly build a file with the second ending from one with the first: `.scss` and `.min.css.map`. */
export function isUsualOutput(source: string, output: string): boolean {
  const plain = output.replace(EXTRAS, '');
  // `card.css.d.ts` and `App.vue.js` keep the whole name of their source.
  if (plain.startsWith(`${source}.`) && SCRIPTS.includes(plain.slice(source.length))) return true;
  return plain === source || outputsOf(source).includes(plain);
}

const isBuilt = (ending: string) => TRANSLATIONS.some(([, outputs]) => outputs.includes(ending));

/** Whether people write files with this ending, and builds hardly do. */
export const isSourceOnly = (ending: string): boolean => outputsOf(ending).length > 0 && !isBuilt(ending);

/** Whether it is far likelier that the build runs the other way: `.css` to `.less`. */
export const isBackwards = (source: string, output: string): boolean => isBuilt(source) && isSourceOnly(output);

/** What a script or a style sheet is built into, even if no build has run yet. */
export function expectedOutputs(source: string): string[] {
  if (STYLE_SOURCES.includes(source)) return ['.css'];
  if (TYPESCRIPT_SOURCES.includes(source)) return [scriptSuffix(source), declarationSuffix(source)];
  return CODE_SOURCES.includes(source) ? [scriptSuffix(source)] : [];
}
