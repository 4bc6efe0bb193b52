import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { RENAME, THREE } from './parts.mjs';

export default [
  {
    name: 'rename-delete-move',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }),
      ...THREE,
      ...modules('src/errors.ts', 'src/gone/deep/a.ts'),
    },
    change: `${RENAME}; rm -r src/gone; mkdir src/errors; mv src/errors.ts src/errors/index.ts`,
  },
  {
    name: 'js-only-no-maps',
    files: { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE },
    change: RENAME,
  },
  {
    name: 'ts7-composite',
    ts: 7,
    build: 'tsc -b',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, composite: true, tsBuildInfoFile: 'dist/build.tsbuildinfo' }),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'every-extension',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, module: 'nodenext', jsx: 'preserve', allowJs: true }),
      ...modules(
        ...['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs'].flatMap((ext) => [
          `src/live_${ext}.${ext}`,
          `src/dead_${ext}.${ext}`,
        ]),
      ),
    },
    change: 'rm src/dead_*',
  },
  {
    name: 'names-are-not-globs',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }),
      ...modules(
        'src/[id].ts',
        'src/i.ts',
        'src/d.ts',
        'src/[...slug].ts',
        'src/(shop)/page.ts',
        'src/(old)/page.ts',
        'src/{a,b}.ts',
        'src/a.ts',
      ),
      ...modules(
        'src/!bang.ts',
        'src/with space.ts',
        'src/café.ts',
        'src/chart.js/index.ts',
        'src/a.json.ts',
        'src/a.test.ts',
      ),
    },
    change: `rm -r 'src/[id].ts' 'src/(old)' 'src/{a,b}.ts' src/a.test.ts`,
  },
  {
    name: 'declaration-dir',
    files: { 'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, declarationDir: 'types' }), ...THREE },
    change: RENAME,
  },
  {
    name: 'extends-config-dir-comments',
    files: {
      'config/base.json': tsconfig({ rootDir: '${configDir}/src', outDir: '${configDir}/dist', ...FULL }, {}),
      'tsconfig.json':
        '\uFEFF{\r\n  // shared settings\r\n  "extends": ["./config/base"],\r\n  "include": ["src",],\r\n}\r\n',
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'root-inferred-ts5',
    files: { 'tsconfig.json': tsconfig({ outDir: 'dist' }), ...THREE },
    change: RENAME,
  },
  {
    name: 'root-defaulted-ts6',
    ts: 6,
    build: 'tsc || true',
    files: { 'tsconfig.json': tsconfig({ outDir: 'dist' }), ...THREE },
    change: RENAME,
  },
  {
    name: 'import-moves-the-root',
    files: {
      'package.json': { name: 'demo', version: '1.0.0' },
      'tsconfig.json': tsconfig({ outDir: 'dist', resolveJsonModule: true, esModuleInterop: true }),
      'src/version.ts': `import pkg from '../package.json';\nexport const version = pkg.version;\n`,
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'excluded-but-imported',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }, { include: ['src'], exclude: ['src/internal'] }),
      ...THREE,
      ...modules('src/internal/secret.ts'),
      'src/index.ts': `export * from './internal/secret';\n`,
    },
    change: RENAME,
  },
  {
    name: 'extension-changes-with-maps',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, module: 'nodenext', jsx: 'preserve' }),
      ...modules('src/index.ts', 'src/a.ts', 'src/b.mts', 'src/c.ts'),
    },
    change: 'mv src/a.ts src/a.mts; mv src/b.mts src/b.ts; mv src/c.ts src/c.tsx',
  },
  {
    name: 'extension-changes-without-maps',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, module: 'nodenext', jsx: 'preserve' }),
      ...modules('src/index.ts', 'src/a.ts', 'src/c.ts'),
    },
    change: 'mv src/a.ts src/a.mts; mv src/c.ts src/c.tsx',
  },
  {
    name: 'root-deeper-than-include',
    files: {
      'tsconfig.json': tsconfig({ outDir: 'dist' }, { exclude: ['**/*.test.ts', 'dist'] }),
      ...modules('code/lib/a.ts', 'code/lib/old.ts', 'code/lib/deep/b.ts', 'code/a.test.ts'),
      'globals.d.ts': 'declare const VERSION: string;\n',
    },
    change: 'rm code/lib/old.ts',
  },
  {
    name: 'import-from-above-the-tsconfig',
    build: 'tsc -p app',
    files: {
      'app/tsconfig.json': tsconfig({ outDir: 'dist' }),
      'app/src/index.ts': `export * from '../../shared/kept';\nexport * from '../../shared/lost';\n`,
      ...modules('shared/kept.ts', 'shared/lost.ts', 'app/src/old.ts'),
    },
    change: `rm app/src/old.ts shared/lost.ts; echo "export * from '../../shared/kept';" > app/src/index.ts`,
  },
  {
    name: 'moved-into-a-subfolder-ts5',
    files: { 'tsconfig.json': tsconfig({ outDir: 'dist' }), ...THREE },
    change: 'mv src/old.ts src/util/old.ts',
  },
  {
    name: 'declarations-only',
    ts: 7,
    build: 'tsc; cp src/index.ts dist/bundle.js',
    files: { 'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true, emitDeclarationOnly: true }), ...THREE },
    change: RENAME,
  },
  {
    name: 'inline-maps',
    build: 'tsc; echo 1 > dist/vendor.js',
    files: { 'tsconfig.json': tsconfig({ ...SRC_DIST, inlineSourceMap: true }), ...THREE },
    change: RENAME,
  },
  {
    name: 'source-root-and-map-root',
    files: { 'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, sourceRoot: '/served/', mapRoot: '/maps/' }), ...THREE },
    change: `${RENAME}; rm -r src/util`,
  },
  {
    name: 'extends-a-package',
    files: {
      'node_modules/@team/config/package.json': { name: '@team/config', exports: { './*': './configs/*.json' } },
      'node_modules/@team/config/configs/lib.json': tsconfig(
        { outDir: '${configDir}/out', ...FULL },
        { include: ['${configDir}/src'] },
      ),
      'tsconfig.json': { extends: '@team/config/lib', compilerOptions: { rootDir: 'src', declarationMap: null } },
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'out-file-beside-modules',
    build: 'tsc; tsc -p tsconfig.amd.json',
    files: {
      'tsconfig.json': tsconfig(SRC_DIST),
      'tsconfig.amd.json': tsconfig({ module: 'amd', outFile: 'dist/all.js', declaration: true }),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'migrations-with-numbers',
    files: {
      'tsconfig.json': tsconfig(SRC_DIST),
      ...THREE,
      ...modules('src/db/1712345678901-AddUsers.ts', 'src/db/init-20240101.ts'),
    },
    change: 'rm -r src/db',
  },
  {
    name: 'renamed-by-letter-case',
    needsCase: true,
    files: { 'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }), ...modules('src/Button.ts', 'src/Forms/input.ts') },
    change: 'mv src/Button.ts src/button.ts; mv src/Forms src/forms',
  },
];
