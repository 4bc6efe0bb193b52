// Orphans that resemble something worth keeping.
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { layout, PLAIN, RENAME, RICH, THREE, viaScript } from './parts.mjs';

const OTHER_STEP = { scripts: { build: 'tsc', docs: 'node docs.js' } };

export default [
  layout(
    'file-becomes-folder-named-in-files',
    {
      'package.json': viaScript('tsc', { files: ['dist/index.js', 'dist/errors'] }),
      ...RICH,
      ...modules('src/errors.ts'),
    },
    'mkdir src/errors; mv src/errors.ts src/errors/index.ts',
  ),
  layout(
    'in-place-files-list',
    {
      'tsconfig.json': tsconfig({ sourceMap: true }, { files: ['src/index.ts'] }),
      ...THREE,
      'src/index.ts': "export * from './old';\n",
    },
    `${RENAME}; sed -i s/old/new/ src/index.ts`,
  ),
  layout(
    'all-sources-move-into-subfolder',
    { 'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }), ...modules('src/a.ts', 'src/b.ts', 'src/c.ts') },
    'mkdir src/core; mv src/*.ts src/core',
  ),
  layout(
    'committed-dist-folder-rename',
    { ...RICH, ...modules('src/util/a.ts', 'src/util/b.ts') },
    'mv src/util src/helpers',
    { git: true },
  ),
  ...[
    ['folder-rename-with-reset-times', PLAIN],
    ['folder-rename-with-reset-times-and-other-steps', { ...RICH, 'package.json': viaScript('tsc', OTHER_STEP) }],
  ].map(([name, files]) =>
    layout(
      name,
      { ...files, '.gitignore': 'dist\n', ...modules('src/util/a.ts', 'src/util/b.ts') },
      'mv src/util src/helpers; find src -exec touch -t 202001010000 {} +',
      { git: true },
    ),
  ),
  layout(
    'ordinary-names-like-bundles',
    {
      ...PLAIN,
      'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
      ...modules(
        'src/x/chunk-reader.ts',
        'src/x/1712345678901-AddUUIDs.ts',
        'src/x/api-V2Client.ts',
        'src/x/user-DTOTypes.ts',
        'src/x/fhir.bundle.ts',
        'src/x/math.min.ts',
        'src/x/1712345678901-Add2FAId.ts',
      ),
    },
    'rm -r src/x',
  ),
  layout('long-line-in-source', {
    'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
    ...THREE,
    'src/old.ts': `export const icon = '${'M0 0L1 1'.repeat(150)}';\n`,
  }),
  layout('header-comment-names-sibling', {
    'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
    ...THREE,
    'src/old.ts': '// Keep in step with\n// src/index.ts\nexport const a = 1;\n',
  }),
  layout(
    'unrelated-script-names-src-and-dist',
    { 'package.json': { name: 'd', scripts: { build: 'tsc', lint: 'eslint src --ignore-pattern dist' } }, ...PLAIN },
    'mv src/old.ts src/util/old.ts',
  ),
  layout(
    'main-renamed-script-mentions-old',
    {
      'package.json': viaScript('tsc'),
      'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
      ...THREE,
      ...modules('src/config.ts'),
      'eslint.config.js': "export default [{ ignores: ['dist', '*.config.js', 'config.js'] }]",
    },
    'rm src/config.ts',
  ),
  layout(
    'babel-file-and-folder',
    {
      'package.json': viaScript('babel src index.js -d lib --quiet'),
      ...modules('index.js', 'src/a.js', 'src/old.js'),
    },
    'rm src/old.js',
  ),

  layout(
    'deleted-folder-with-the-same-names',
    {
      'tsconfig.json': tsconfig(SRC_DIST),
      ...modules('src/index.ts', 'src/a.ts', 'src/feature/index.ts', 'src/feature/a.ts'),
    },
    'rm -r src/feature',
  ),
  layout(
    'in-place-folder-loses-its-last-source',
    { 'tsconfig.json': tsconfig({ sourceMap: true }, { include: ['src', 'test'] }), ...THREE, ...modules('test/a.ts') },
    'rm test/a.ts',
  ),
  layout(
    'jsconfig-implies-allow-js',
    {
      'package.json': viaScript('tsc -p jsconfig.json --noEmit false'),
      'jsconfig.json': tsconfig(SRC_DIST),
      ...modules('src/index.js', 'src/old.js'),
    },
    'rm src/old.js',
  ),
  layout('stale-test-imports-the-output', { ...PLAIN, 'test/old.test.js': "require('../dist/old');\n" }),
  layout(
    'source-still-imports-the-lost-one',
    { ...PLAIN, 'src/index.ts': "import './old';\nimport old = require('./old');\nexport { old };\n" },
    'rm src/old.ts',
    { build: 'tsc || true' },
  ),
  layout(
    'bundler-config-names-another-index',
    {
      ...PLAIN,
      ...modules('src/feature/index.ts'),
      'vite.config.mjs': "export default { root: 'src', build: { lib: { entry: 'src/index.ts' }, outDir: 'dist' } };",
    },
    'rm -r src/feature; mv src/old.ts src/util',
  ),
  layout(
    'formatted-after-the-build',
    {
      ...PLAIN,
      'src/index.ts': 'export function a() {\n  return 1;\n}\n',
      'src/old.ts': 'export function b() {\n  return 1;\n}\n',
    },
    'rm src/old.ts',
    { build: 'tsc; for f in dist/*.js; do sed "s/^    /  /" $f > formatted; mv formatted $f; done' },
  ),
];
