// Scripts that stay beside their sources after tsc stopped writing there, and formats that a build dropped.
import { FULL, modules, tsconfig } from '../support/files.mjs';
import { COMMIT, edit, FIVE, repository } from './parts.mjs';

const option = (code) => `${edit('tsconfig.json', `Object.assign(json.compilerOptions, { ${code} })`)} && ${COMMIT}`;
const NO_EMIT = option('noEmit: true');
const IN_PLACE = { 'tsconfig.json': tsconfig(FULL), ...FIVE, ...modules('src/shim.js') };
const IGNORED = 'dist *.js *.d.ts *.map !shim.js';

const esbuild = (flags) => `esbuild 'src/**/*.ts' --log-level=error ${flags}`;
const script = (line) =>
  `${edit('package.json', `json.scripts.build = json.scripts.build.split(" && ")[${line}]`)} && ${COMMIT}`;
const DROPPED = {
  reasons: { 'dist/cli.mjs': /only file times show that the whole format was dropped/ },
  review: 'mjs',
};

export default [
  repository('in-place-then-no-emit', 'tsc', IGNORED, IN_PLACE, NO_EMIT),
  repository('in-place-then-out-dir', 'tsc', IGNORED, IN_PLACE, option('outDir: "dist", rootDir: "src"'), {
    reasons: { 'src/cli.js': /src\/cli.ts is now built as dist\/cli.js/ },
  }),
  repository('in-place-then-only-declarations', 'tsc', IGNORED, IN_PLACE, option('emitDeclarationOnly: true')),
  repository('in-place-then-no-emit-and-a-deletion', 'tsc', IGNORED, IN_PLACE, `git rm -q src/old.ts && ${NO_EMIT}`),
  repository('in-place-then-no-emit-uncommitted', 'tsc', IGNORED, IN_PLACE, NO_EMIT.replace(COMMIT, 'true')),
  repository(
    'committed-in-place-then-no-emit',
    'tsc',
    '',
    { 'tsconfig.json': tsconfig({}), ...FIVE, ...modules('src/shim.js') },
    NO_EMIT,
    { review: /\.js$/ },
  ),
  repository('in-place-then-no-emit-beside-other-steps', 'tsc && node -e 0 src', IGNORED, IN_PLACE, NO_EMIT),
  repository(
    'in-place-then-another-compiler',
    `tsc && if grep -q noEmit tsconfig.json; then ${esbuild('--outdir=src')}; fi`,
    IGNORED,
    { ...IN_PLACE, 'tsconfig.json': tsconfig({}) },
    `git rm -q src/old.ts && ${NO_EMIT}`,
  ),
  repository(
    'format-dropped',
    `${esbuild('--outdir=dist')} && ${esbuild('--outdir=dist --sourcemap --out-extension:.js=.mjs')}`,
    'dist',
    FIVE,
    script(0),
    DROPPED,
  ),
  repository(
    'format-dropped-beside-tsc',
    `tsc && ${esbuild('--outdir=dist --out-extension:.js=.mjs')}`,
    'dist',
    { 'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'dist' }), ...FIVE },
    script(0),
    DROPPED,
  ),
  repository(
    'format-folder-dropped',
    `${esbuild('--outdir=dist/esm')} && ${esbuild('--outdir=dist/cjs --format=cjs')}`,
    'dist',
    FIVE,
    script(0),
    { review: 'dist/cjs' },
  ),
  repository(
    'folder-moved-and-no-format-dropped',
    esbuild('--outdir=dist'),
    'dist',
    { ...FIVE, ...modules('src/cart.ts', 'src/menu.ts') },
    `git mv src/util src/helpers && ${edit('package.json', 'json.version = "2.0.0"')} && ${COMMIT}`,
  ),
  repository(
    'format-built-by-another-script',
    esbuild('--outdir=dist'),
    'dist',
    FIVE,
    `git rm -q src/old.ts && rm dist/old.mjs && ${edit('package.json', 'json.version = "2.0.0"')} && ${COMMIT}`,
    { setup: esbuild('--outdir=dist --out-extension:.js=.mjs'), manifest: { module: 'dist/index.mjs' } },
  ),
];
