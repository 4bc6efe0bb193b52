// Copies whose folder has another name than their original's, and copies of outputs.
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { COMMIT, FIVE, GIT_RENAME, PLAIN, repository } from './parts.mjs';

const texts = (...names) => Object.fromEntries(names.map((name) => [name, `the text of ${name}\n`]));
const ICONS = texts('assets/icons/add.svg', 'assets/icons/cut.svg', 'assets/icons/small/dot.svg');
const COPY = 'mkdir -p dist/img && cp -r assets/icons/. dist/img';
const drop = (...files) => `git rm -rq ${files.join(' ')} && ${COMMIT}`;
const script = (from, to) => ({ 'copy.js': `require('fs').cpSync('${from}', '${to}', { recursive: true });\n` });
const COMPILED = { 'tsconfig.json': tsconfig({ ...SRC_DIST, sourceMap: true }), ...FIVE };

export default [
  repository('renamed-copy', `tsc && ${COPY}`, 'dist', { ...PLAIN, ...ICONS }, drop('assets/icons/cut.svg')),
  repository('renamed-copy-alone', COPY, 'dist', ICONS, drop('assets/icons/small')),
  repository(
    'renamed-copy-of-a-subfolder',
    `tsc && ${COPY}`,
    'dist',
    { ...PLAIN, ...ICONS },
    drop('assets/icons/*.svg'),
  ),
  repository(
    'renamed-copy-by-a-script',
    'tsc && node copy.js',
    'dist',
    { ...PLAIN, ...ICONS, ...script('assets/icons', 'dist/static/img') },
    `git mv assets/icons/cut.svg assets/icons/snip.svg && ${COMMIT}`,
  ),
  repository(
    'renamed-copy-among-the-sources',
    'tsc && mkdir -p dist/views && cp src/templates/*.html dist/views',
    'dist',
    { ...PLAIN, ...texts('src/templates/home.html', 'src/templates/cart.html') },
    drop('src/templates/cart.html'),
  ),
  repository(
    'renamed-copy-with-no-original-left',
    'tsc && mkdir -p dist/img && cp -r assets/icons/. dist/img',
    'dist',
    { ...PLAIN, ...texts('assets/icons/add.svg', 'assets/icons/.keep') },
    drop('assets/icons/add.svg'),
  ),
  repository(
    'copy-of-a-stale-output',
    'tsc && mkdir -p public/js && cp -r dist/. public/js',
    'dist public/js',
    COMPILED,
  ),
  repository('copy-of-a-stale-output-by-a-script', 'tsc && node copy.js', 'dist site', {
    ...COMPILED,
    ...script('dist', 'site/lib'),
  }),
  repository(
    'copy-of-a-stale-output-inside-it',
    'tsc && mkdir -p dist/node && cp dist/*.js dist/node',
    'dist',
    COMPILED,
  ),
  repository(
    'copy-of-a-stale-output-in-another-package',
    'tsc -p core && mkdir -p app/dist/core && cp -r core/dist/. app/dist/core',
    'dist',
    {
      'core/package.json': { name: 'core' },
      'core/tsconfig.json': tsconfig(SRC_DIST),
      'app/package.json': { name: 'app' },
      ...modules('core/src/index.ts', 'core/src/old.ts', 'core/src/text.ts'),
    },
    drop('core/src/old.ts'),
  ),
  repository(
    'copy-of-a-learned-output',
    'esbuild "src/**/*.ts" --log-level=error --outdir=lib && mkdir -p www/js && cp -r lib/. www/js',
    'lib www',
    FIVE,
    GIT_RENAME,
  ),
];
