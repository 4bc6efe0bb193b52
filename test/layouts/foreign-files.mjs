import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { RENAME, THREE, viaScript } from './parts.mjs';

export default [
  {
    name: 'bundle-shares-the-folder',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript(
        'tsc && esbuild src/index.ts --bundle --sourcemap --log-level=error --outfile=dist/browser.min.js',
      ),
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'copied-and-generated-files',
    build: 'tsc; cp src/*.svg README.md dist/; echo {} > dist/openapi.json; touch dist/.gitkeep dist/.build-stamp',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }),
      ...THREE,
      'src/logo.svg': '<svg/>',
      'src/old.svg': '<svg/>',
      'README.md': '# demo',
    },
    change: `${RENAME}; rm src/old.svg`,
    review: 'old\\.svg$',
  },
  {
    name: 'emit-in-place',
    files: {
      'tsconfig.json': tsconfig({ sourceMap: true }),
      ...THREE,
      'src/legacy.js': 'exports.legacy = 1;\n',
      'src/legacy.d.ts': 'export declare const legacy: number;\n',
      'src/globals.d.ts': 'declare const VERSION: string;\n',
    },
    change: RENAME,
  },
  {
    name: 'hand-written-file-in-out-dir',
    git: true,
    files: {
      '.gitignore': 'lib/*\n!lib/shim.js\n',
      'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'lib' }),
      'lib/shim.js': 'exports.shim = 1;\n',
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'symlinks',
    setup: 'ln -s ../shared src/shared; mkdir dist; ln -s ../vendor dist/vendor',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }),
      ...THREE,
      ...modules('shared/s.ts'),
      'vendor/precious.js': '1',
      'vendor/precious.d.ts': '',
    },
    change: RENAME,
  },
  {
    name: 'bundler-with-no-maps',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript(
        'tsc && esbuild web/*.ts --bundle --splitting --format=esm --minify --log-level=error --outdir=dist',
      ),
      'tsconfig.json': tsconfig(SRC_DIST),
      'web/page.ts': `export * from '../src/index';\n`,
      'web/worker.ts': `export * from '../src/index';\n`,
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'bundler-that-no-script-shows',
    build:
      'tsc; for f in cjs esm iife; do esbuild src/util/text.ts --bundle --format=$f --log-level=error --outfile=dist/as-$f.js; done',
    files: { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE },
    change: RENAME,
  },
  {
    name: 'scripts-copied-with-no-companions',
    build: 'tsc; cp public/* src/legacy.js dist/; node make.mjs',
    files: {
      'package.json': viaScript('node make.mjs'),
      'make.mjs': `import fs from 'node:fs';\nfs.writeFileSync('dist/stamp.js', 'exports.stamp = 1;');\n`,
      'tsconfig.json': tsconfig(SRC_DIST),
      'public/worker.js': 'self.onmessage = null;\n',
      'src/legacy.js': 'exports.legacy = 1;\n',
      ...THREE,
    },
    change: RENAME,
    review: 'old\\.js$',
  },
  {
    name: 'twins-and-other-languages',
    build: 'tsc; cp dist/index.js dist/index.mjs; echo 1 > dist/grammar.js; echo 2 > dist/Card.vue.js',
    files: { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE, 'src/grammar.pegjs': '', 'src/Card.vue': '' },
    change: RENAME,
  },
  {
    name: 'generated-entry-points',
    build: 'tsc; for f in entry bin server; do echo "// $f" > dist/$f.js; done',
    files: {
      'package.json': { main: 'dist/entry', bin: { demo: './dist/bin.js' }, scripts: { start: 'node dist/server' } },
      'tsconfig.json': tsconfig(SRC_DIST),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'vendored-library-with-its-map',
    build: 'tsc; mkdir -p dist/vendor; cp node_modules/lib/* dist/vendor/',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, sourceMap: true }),
      'node_modules/lib/lib.js': 'exports.lib = 1;\n//# sourceMappingURL=lib.js.map',
      'node_modules/lib/lib.js.map': { version: 3, sources: ['../src/lib.ts'] },
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'outputs-in-the-package-folder',
    files: {
      'tsconfig.json': tsconfig({ rootDir: 'src', outDir: '.', sourceMap: true }, { include: ['src'], exclude: [] }),
      ...modules('jest.config.js', 'scripts/release.js'),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'emit-in-place-then-written-by-hand',
    files: { 'tsconfig.json': tsconfig({ ...FULL }), ...THREE, ...modules('src/kept.ts') },
    change: `${RENAME}; rm src/kept.ts; echo 'exports.kept = 1;' > src/kept.js; echo 'export {};' > src/kept.d.ts`,
  },
  {
    name: 'committed-outputs',
    git: true,
    files: { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE },
    change: RENAME,
  },
];
