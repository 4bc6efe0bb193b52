import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { RENAME, THREE, viaScript } from './parts.mjs';

export default [
  {
    name: 'monorepo-references',
    build: 'tsc -b',
    files: {
      'package.json': { private: true, workspaces: ['packages/*'] },
      'tsconfig.json': {
        files: [],
        references: [{ path: 'packages/core' }, { path: 'packages/app/tsconfig.build.json' }],
      },
      'tsconfig.base.json': tsconfig({ composite: true, ...FULL }, {}),
      'packages/core/tsconfig.json': {
        extends: '../../tsconfig.base.json',
        compilerOptions: SRC_DIST,
        include: ['src'],
      },
      'packages/app/tsconfig.build.json': {
        extends: '../../tsconfig.base.json',
        compilerOptions: { rootDir: 'src', outDir: 'lib' },
        include: ['src'],
      },
      ...modules('packages/core/src/a.ts', 'packages/core/src/b.ts', 'packages/app/src/a.ts', 'packages/app/src/b.ts'),
    },
    change: 'rm packages/core/src/a.ts packages/app/src/b.ts',
  },
  {
    name: 'dual-configs-with-marker',
    build: `tsc -p tsconfig.cjs.json; tsc -p tsconfig.esm.json; echo '{"type":"commonjs"}' > dist/cjs/package.json`,
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, resolveJsonModule: true, moduleResolution: 'node' }),
      'tsconfig.cjs.json': { extends: './tsconfig.json', compilerOptions: { outDir: 'dist/cjs' } },
      'tsconfig.esm.json': { extends: './tsconfig.json', compilerOptions: { outDir: 'dist/esm', module: 'es2020' } },
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'two-projects-one-folder',
    build: 'tsc -p server; tsc -p client',
    files: {
      'server/tsconfig.json': tsconfig({ rootDir: '.', outDir: '../dist', ...FULL }, {}),
      'client/tsconfig.json': tsconfig({ rootDir: '.', outDir: '../dist', ...FULL }, {}),
      ...modules('server/api.ts', 'server/old.ts', 'client/ui.ts'),
    },
    change: 'rm server/old.ts',
  },
  {
    name: 'shared-folder-from-one-package',
    cwd: 'server',
    build: 'tsc -p server; tsc -p client',
    files: {
      'server/tsconfig.json': tsconfig({ rootDir: '.', outDir: '../dist', sourceMap: true }, {}),
      'client/tsconfig.json': tsconfig({ rootDir: '.', outDir: '../dist' }, {}),
      ...modules('server/api.ts', 'server/old.ts', 'client/ui.ts'),
    },
    change: 'rm server/old.ts',
  },
  {
    name: 'shared-folder-through-a-link',
    setup: 'mkdir dist; ln -s ../dist client/out',
    build: 'tsc -p server; tsc -p client',
    files: {
      'server/tsconfig.json': tsconfig({ rootDir: 'src', outDir: '../dist' }),
      'client/tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'out' }),
      ...modules('server/src/api.ts', 'server/src/old.ts', 'client/src/ui.ts'),
    },
    change: 'rm server/src/old.ts',
  },
  {
    name: 'references-move-the-root-down',
    build: 'tsc -b tsconfig.test.json',
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, composite: true }),
      'tsconfig.test.json': tsconfig({ outDir: 'out' }, { include: ['src', 'test'], references: [{ path: '.' }] }),
      ...THREE,
      ...modules('test/a.ts', 'test/b.ts'),
    },
    change: `${RENAME}; rm test/b.ts`,
  },
  {
    name: 'second-build-that-no-script-shows',
    build: 'tsc; tsc --outDir dist/esm --module es2020',
    files: { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE, ...modules('src/more.ts') },
    change: RENAME,
    review: '^dist/esm/',
  },
  {
    name: 'one-build-feeds-the-next',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('tsc && babel dist -d lib -s --quiet'),
      'tsconfig.json': tsconfig(SRC_DIST),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'fixtures-are-not-projects',
    files: {
      'tsconfig.json': tsconfig(SRC_DIST),
      'test/fixtures/a/tsconfig.json': tsconfig(SRC_DIST),
      ...modules('test/fixtures/a/src/a.ts', 'test/fixtures/a/dist/a.js', 'test/fixtures/a/dist/stale.js'),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'package-shipped-without-sources',
    files: {
      'tsconfig.json': tsconfig(SRC_DIST),
      'vendor/lib/tsconfig.json': tsconfig({ ...SRC_DIST, sourceMap: true }),
      'vendor/lib/dist/a.js': '//# sourceMappingURL=a.js.map',
      'vendor/lib/dist/a.js.map': { version: 3, sources: ['../src/a.ts'] },
      ...THREE,
    },
    change: RENAME,
  },
];
