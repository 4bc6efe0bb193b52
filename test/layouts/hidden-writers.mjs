// Live files that have the shape of an output and no source.
import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { JS, layout, PLAIN, RENAME, RICH, THREE, viaScript } from './parts.mjs';

/** With no history, a lone script is unsure where the project's own code may write. */
const UNSURE = { review: 'old\\.js$' };

export default [
  layout('merged-sibling-dist-with-maps', {
    'package.json': viaScript('tsc -p shared && tsc && cp -r shared/dist/* dist/'),
    ...RICH,
    'shared/tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }),
    ...modules('shared/src/logger.ts'),
  }),
  layout('copied-dependency-with-maps', {
    'package.json': viaScript('tsc && cp node_modules/dep/dist/* dist/'),
    'tsconfig.json': tsconfig({ ...SRC_DIST, sourceMap: true }),
    ...THREE,
    'node_modules/dep/dist/worker.js': 'exports.w=1;\n//# sourceMappingURL=worker.js.map',
    'node_modules/dep/dist/worker.js.map': {
      version: 3,
      file: 'worker.js',
      sourceRoot: '',
      sources: ['../src/worker.ts'],
      mappings: '',
    },
  }),
  layout(
    'sibling-builds-into-my-dist',
    {
      'package.json': viaScript('tsc -p server && tsc -p client', { workspaces: ['server', 'client'] }),
      'server/package.json': { name: 's' },
      'server/tsconfig.json': tsconfig(SRC_DIST),
      'client/tsconfig.json': tsconfig({ rootDir: 'src', outDir: '../server/dist/public' }),
      ...modules('server/src/index.ts', 'server/src/old.ts', 'client/src/app.ts'),
    },
    'rm server/src/old.ts',
    { cwd: 'server' },
  ),
  layout(
    'root-script-copies-into-package',
    {
      'package.json': viaScript('tsc -p server && cp -r web server/dist/public', { workspaces: ['server'] }),
      'server/package.json': { name: 's' },
      'server/tsconfig.json': tsconfig(SRC_DIST),
      'web/app.js': 'alert(1)\n',
      ...modules('server/src/index.ts', 'server/src/old.ts'),
    },
    'rm -rf server/src/old.ts server/dist/public',
    { cwd: 'server' },
  ),
  layout(
    'root-declared-mapping-cwd-in-package',
    {
      'clean-dest.json': { mappings: [{ srcRoot: ['a/src', 'gen'], destRoot: 'a/dist' }] },
      'a/tsconfig.json': tsconfig(SRC_DIST),
      ...modules('a/src/i.ts', 'a/src/old.ts', 'gen/api.js'),
    },
    'rm a/src/old.ts',
    { cwd: 'a', build: 'tsc -p a; cp gen/api.js a/dist' },
  ),
  layout(
    'hand-written-js-with-dts-in-src',
    {
      'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'lib' }),
      ...THREE,
      'src/index.ts': "export { n } from './native';\n",
      'src/native.d.ts': 'export declare const n: number;\n',
      'lib/native.js': 'exports.n = 1;\n',
    },
    RENAME,
    { git: true },
  ),
  layout(
    'hand-written-dts-in-committed-types',
    {
      'tsconfig.json': tsconfig({
        rootDir: 'src',
        outDir: 'types',
        allowJs: true,
        declaration: true,
        emitDeclarationOnly: true,
      }),
      ...JS,
      'src/index.js': "/** @type {import('../types/options').Options} */\nexport const o = { a: 1 };\n",
      'types/options.d.ts': 'export interface Options { a: number }\n',
      'types/globals.d.ts': "declare module '*.svg';\n",
    },
    'mv src/old.js src/new.js',
    { git: true, ts: 5 },
  ),
  layout(
    'hand-written-not-yet-added',
    {
      '.gitignore': 'lib/*\n!lib/shims/\n',
      'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'lib' }),
      ...THREE,
      'lib/shims/a.js': 'exports.a=1\n',
    },
    `${RENAME}; echo 'exports.b=2' > lib/shims/b.js`,
    { git: true },
  ),
  layout('in-place-vendored', {
    'tsconfig.json': tsconfig({ sourceMap: true }),
    ...THREE,
    'src/vendor/lib.js': 'exports.l=1;\n//# sourceMappingURL=lib.js.map',
    'src/vendor/lib.js.map': { version: 3, sources: ['lib.ts'], mappings: '' },
    'src/vendor/lib.d.ts': 'export declare const l: 1;\n',
    'src/index.ts': "export { l } from './vendor/lib';\n",
  }),
  layout('esbuild-named-entry', {
    'package.json': viaScript('tsc && esbuild sw=web/service-worker.ts --minify --outdir=dist --log-level=error'),
    ...PLAIN,
    ...modules('web/service-worker.ts'),
  }),
  layout('esbuild-entry-names-suffix', {
    'package.json': viaScript(
      'tsc && esbuild src/index.ts --format=esm --entry-names=[name].esm --outdir=dist --log-level=error',
    ),
    ...PLAIN,
  }),
  layout('out-dir-from-variable', {
    'package.json': viaScript('tsc && tsc tools/seed.ts --ignoreConfig --outDir ${OUT:-dist}'),
    ...PLAIN,
    ...modules('tools/seed.ts'),
  }),
  layout('cd-into-dist-and-generate', {
    'package.json': viaScript('tsc && cd dist && echo "exports.v=1" > version.js'),
    ...PLAIN,
  }),
  layout(
    'build-script-compiles-second-folder',
    {
      'package.json': viaScript('tsc && sh scripts/build.sh'),
      'scripts/build.sh': 'esbuild bin/*.ts --format=esm --outdir=dist/bin --log-level=error\n',
      ...PLAIN,
      ...modules('bin/migrate.ts'),
    },
    RENAME,
    UNSURE,
  ),
  layout(
    'generated-locales',
    {
      'package.json': viaScript('babel src -d lib --quiet && node scripts/locales.js'),
      ...JS,
      'locales/en.json': '{}',
      'scripts/locales.js':
        "const fs=require('fs');fs.mkdirSync('lib/locales',{recursive:true});for(const f of fs.readdirSync('locales'))fs.writeFileSync(`lib/locales/${f.replace('.json','.js')}`,'module.exports='+fs.readFileSync('locales/'+f));",
    },
    'mv src/old.js src/new.js',
    UNSURE,
  ),
  layout(
    'makefile-builds-oddly-named-config',
    {
      Makefile: 'all:\n\ttsc\n\ttsc -p worker/worker.tsconfig.json\n',
      ...PLAIN,
      'worker/worker.tsconfig.json': tsconfig({ rootDir: '.', outDir: '../dist' }, {}),
      ...modules('worker/sw.ts'),
    },
    RENAME,
    { build: 'tsc; tsc -p worker/worker.tsconfig.json' },
  ),
  layout(
    'tsconfig-in-dot-folder',
    {
      ...PLAIN,
      '.config/tsconfig.tools.json': tsconfig(
        { rootDir: '../tools', outDir: '../dist/tools' },
        { include: ['../tools'] },
      ),
      ...modules('tools/seed.ts'),
    },
    RENAME,
    { build: 'tsc; tsc -p .config/tsconfig.tools.json' },
  ),
  layout('found-script-overrules-other-build', {
    'package.json': {
      name: 'd',
      scripts: {
        build: 'tsc && esbuild src/index.ts --bundle --sourcemap --log-level=error --outfile=dist/browser.min.js',
        stale: 'clean-dest -s src -d dist --dry-run',
      },
      browser: 'dist/browser.min.js',
    },
    ...RICH,
  }),
  layout(
    'declared-babel-mjs',
    { 'package.json': viaScript('babel src -d lib --quiet'), ...JS, ...modules('src/esm.mjs', 'src/common.cjs') },
    'mv src/old.js src/new.js',
    { args: ['-s', 'src', '-d', 'lib'] },
  ),
  layout(
    'glob-root-drops-own-name',
    {
      'tsconfig.json': tsconfig({ ...SRC_DIST, resolveJsonModule: true }),
      ...THREE,
      'src/d.json': '{}',
      'src/index.ts': "import d from './d.json'; export { d };",
    },
    RENAME,
    { args: ['-s', 'src/**/*.ts', '-d', 'dist'] },
  ),

  layout(
    'makefile-names-input-and-destination',
    { Makefile: 'all:\n\ttsc\n\tesbuild web/sw.ts --outdir=dist\n', ...PLAIN, ...modules('web/sw.ts') },
    RENAME,
    { ...UNSURE, build: 'tsc; esbuild web/sw.ts --outdir=dist --log-level=error' },
  ),
  layout(
    'bundler-config-names-its-entry',
    { 'esbuild.config.mjs': "export default { entryPoints: { browser: 'src/index.ts' }, outdir: 'dist' };", ...PLAIN },
    RENAME,
    { build: 'tsc; esbuild browser=src/index.ts --outdir=dist --log-level=error' },
  ),
  layout(
    'shell-script-compiles-into-the-same-folder',
    {
      'package.json': viaScript('babel src -d lib && sh more.sh'),
      'more.sh': 'babel cli -d lib\n',
      ...JS,
      ...modules('cli/run.js'),
    },
    'mv src/old.js src/new.js',
    UNSURE,
  ),
  layout(
    'script-copies-a-dependency',
    {
      'package.json': viaScript('tsc && node copy.js'),
      'copy.js': "require('fs').cpSync('node_modules/lib/dist', 'dist', { recursive: true });",
      'node_modules/lib/dist/thing.js': 'var a = 1;\n',
      ...PLAIN,
    },
    RENAME,
    UNSURE,
  ),
  layout(
    'configs-that-the-search-skips',
    {
      ...PLAIN,
      '.config/tsconfig.json': tsconfig({ rootDir: '../tools', outDir: '../dist' }, { include: ['../tools'] }),
      'worker.json': tsconfig({ rootDir: 'web', outDir: 'dist' }, { include: ['web'] }),
      ...modules('tools/seed.ts', 'web/sw.ts'),
    },
    RENAME,
    { build: 'tsc; tsc -p .config; tsc -p worker.json' },
  ),
];
