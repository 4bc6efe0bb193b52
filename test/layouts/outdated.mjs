// Outputs whose source exists, but which the build no longer writes.
import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { addStep, COMMIT, edit, GIT_RENAME, JS, PLAIN, repository, RICH, THREE } from './parts.mjs';

const set = (code) => edit('tsconfig.json', `const options = json.compilerOptions; ${code}`);
const MAPS_OFF = set('options.sourceMap = options.declarationMap = false');
const WIDE = {
  'tsconfig.json': tsconfig({ rootDir: '.', outDir: 'dist' }, { include: ['src', 'test'] }),
  ...THREE,
  ...modules('test/a.ts'),
};
const PIN_ROOT = `${set('options.rootDir = "src"; json.include = ["src"]')}; ${COMMIT}`;
const setScript = (line) => edit('package.json', `json.scripts.build = "${line}"`);
const TWO_FORMATS = 'tsc --outDir dist/cjs && tsc --outDir dist/esm';
/** The plain build runs once, and later only the script does. */
const BUILT_ONCE = '[ -d dist ] || tsc; npm run -s build';
const INFERRED = { 'tsconfig.json': tsconfig({ outDir: 'dist' }, {}), ...THREE };

export default [
  repository('maps-turned-off', 'tsc', 'dist', RICH, `${MAPS_OFF}; ${COMMIT}`, {
    reasons: { 'dist/old.js.map': /^the build no longer writes this file for src\/old\.ts$/ },
  }),
  repository('maps-turned-off-and-not-committed', 'tsc', 'dist', RICH, MAPS_OFF),
  repository(
    'maps-turned-off-in-a-base',
    'tsc',
    'dist',
    {
      ...THREE,
      'base.json': tsconfig(FULL, {}),
      'tsconfig.json': { extends: './base.json', compilerOptions: SRC_DIST },
    },
    `${edit('base.json', 'json.compilerOptions.declarationMap = false')}; ${COMMIT}`,
  ),
  repository(
    'maps-turned-off-in-a-script',
    'babel src -d lib --quiet --source-maps',
    'lib',
    JS,
    `${edit('package.json', 'json.scripts.build = "babel src -d lib --quiet"')}; ${COMMIT}`,
  ),
  repository('root-pinned', 'tsc', 'dist', WIDE, PIN_ROOT, {
    reasons: { 'dist/src/old.js': /^src\/old\.ts is now built as dist\/old\.js$/ },
  }),
  repository('main-points-into-the-old-tree', 'tsc', 'dist', WIDE, PIN_ROOT, {
    manifest: { main: 'dist/src/index.js' },
    review: 'dist/src/index',
    reasons: {
      'dist/src/index.js':
        /"main" in package\.json still names dist\/src\/index\.js, so old code runs; change it to dist\/index\.js$/,
    },
  }),
  repository('root-moved-up-by-a-new-file', 'tsc', 'dist', INFERRED, `echo 'export {};' > orm.config.ts; ${COMMIT}`, {
    ts: 5,
  }),
  repository(
    'root-moved-down-again',
    'tsc',
    'dist',
    { ...INFERRED, ...modules('orm.config.ts') },
    `rm orm.config.ts; ${COMMIT}`,
    { ts: 5 },
  ),
  repository('out-dir-moved', 'tsc', 'dist lib', RICH, `${set('options.outDir = "lib"')}; ${GIT_RENAME}`),
  repository(
    'tests-excluded',
    'tsc',
    'dist',
    { ...PLAIN, ...modules('src/index.test.ts') },
    `${set('json.exclude = ["**/*.test.ts"]')}; ${COMMIT}`,
  ),
  repository(
    'tests-left-out-by-a-new-config',
    'tsc',
    'dist',
    { ...PLAIN, ...modules('src/index.test.ts') },
    `echo '{ "extends": "./tsconfig.json", "exclude": ["**/*.test.ts"] }' > tsconfig.build.json
     ${edit('package.json', 'json.scripts.build = "tsc -p tsconfig.build.json"')}; ${COMMIT}`,
  ),
  repository(
    'out-dir-moved-and-no-longer-ignored',
    'tsc',
    'dist',
    PLAIN,
    `${set('options.outDir = "lib"')}; echo lib > .gitignore; git commit -qam move`,
  ),
  repository(
    'out-dir-added',
    'tsc',
    'dist src/**/*.js src/**/*.map',
    { ...THREE, 'tsconfig.json': tsconfig({ sourceMap: true }) },
    `${set('options.rootDir = "src"; options.outDir = "dist"')}; ${COMMIT}`,
  ),

  // In the rest, the config no longer writes the files, and they are live all the same.
  repository(
    'excluded-but-imported',
    'tsc',
    'dist',
    {
      ...THREE,
      'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true, tsBuildInfoFile: 'dist/a.tsbuildinfo' }),
      'src/index.ts': "export * from './util/text';",
    },
    `${set('json.exclude = ["src/util"]')}; ${GIT_RENAME}`,
  ),
  repository(
    'built-by-hand-beside-a-new-script',
    'true',
    'dist',
    PLAIN,
    `${setScript(TWO_FORMATS)}; git rm -q src/old.ts; ${COMMIT}`,
    {
      build: BUILT_ONCE,
    },
  ),
  repository('maps-from-a-flag-now', 'tsc', 'dist', RICH, `${MAPS_OFF}; ${GIT_RENAME}`, {
    build: 'tsc --sourceMap --declarationMap',
  }),
  repository(
    'scripts-from-another-tool-now',
    'tsc',
    'dist',
    { ...THREE, 'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }) },
    `${set('options.emitDeclarationOnly = true')}; ${addStep('esbuild src/*.ts src/util/*.ts --outdir=dist --log-level=error')}; ${GIT_RENAME}`,
  ),
];
