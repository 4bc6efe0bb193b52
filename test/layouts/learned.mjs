// Builds that no reader knows, copied files, twins and deleted packages.
import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { COMMIT, FIVE, GIT_RENAME, JS, PLAIN, RENAME, repository, RICH } from './parts.mjs';

const esbuild = (flags) => `esbuild "src/**/*.ts" --log-level=error ${flags}`;
const texts = (...names) => Object.fromEntries(names.map((name) => [name, `the text of ${name}\n`]));
const workspace = (folder, options) => ({
  [`${folder}/package.json`]: { name: folder, main: 'dist/index.js' },
  [`${folder}/tsconfig.json`]: tsconfig({ ...SRC_DIST, ...options }),
  ...modules(`${folder}/src/index.ts`, `${folder}/src/part.ts`),
});
const EACH_PACKAGE = 'for each in packages/*/tsconfig.json; do tsc -p $each; done';
const monorepo = (name, options, change, more) =>
  repository(
    name,
    EACH_PACKAGE,
    'dist .env *.db backup',
    {
      ...workspace('packages/kept', options),
      ...workspace('packages/retired', options),
      ...texts('packages/retired/.env', 'packages/retired/local.db', 'packages/retired/backup/part.js'),
    },
    change,
    more,
  );

export default [
  repository('unbundled', esbuild('--outdir=lib --out-extension:.js=.mjs'), 'lib', FIVE),
  repository(
    'formats-side-by-side',
    `${esbuild('--outdir=out/esm')} && ${esbuild('--outdir=out/cjs --format=cjs --out-extension:.js=.cjs')}`,
    'out',
    FIVE,
  ),
  repository('committed-outputs', esbuild('--outdir=lib'), '', FIVE),
  repository('beside-the-sources', esbuild('--outdir=src'), 'src/**/*.js', FIVE),
  repository('by-maps-with-no-history', esbuild('--outdir=lib --sourcemap'), 'lib', FIVE, RENAME, { git: false }),
  repository(
    'scripts-from-scripts',
    'sh make.sh',
    'build',
    { ...JS, 'make.sh': 'esbuild "src/**/*.js" --format=cjs --outdir=build --log-level=error' },
    'rm src/old.js',
  ),
  repository('second-tree', 'sh make.sh', 'dist dist-esm', { ...RICH, 'make.sh': 'tsc; tsc --outDir dist-esm' }),
  repository('second-tree-in-the-first', 'sh make.sh', 'dist', { ...PLAIN, 'make.sh': 'tsc; tsc --outDir dist/esm' }),
  repository(
    'folder-moved',
    esbuild('--outdir=lib'),
    'lib',
    { ...FIVE, ...modules('src/util/list.ts') },
    `git mv src/util src/helpers; ${COMMIT}`,
  ),
  repository(
    'pages-from-markdown',
    'sh make.sh',
    'site',
    {
      ...texts('pages/a.md', 'pages/b.md', 'pages/c.md', 'pages/d.md'),
      'make.sh': 'mkdir -p site; for page in pages/*.md; do cp $page site/$(basename $page .md).html; done',
    },
    'rm pages/d.md',
  ),

  repository(
    'migration-renamed',
    'tsc && cp -r src/steps dist',
    'dist',
    { ...PLAIN, ...texts('src/steps/1.sql', 'src/steps/2.sql') },
    `git mv src/steps/2.sql src/steps/3.sql; ${COMMIT}`,
  ),
  repository(
    'templates-moved',
    'tsc && (cd src; tar cf - */*.hbs) | tar xmf - -C dist',
    'dist',
    { ...PLAIN, ...texts('src/mail/a.hbs', 'src/mail/b.hbs') },
    `git mv src/mail src/letters; ${COMMIT}`,
  ),
  repository(
    'copy-of-an-earlier-version',
    'tsc && cp src/*.sql dist',
    'dist',
    { ...PLAIN, ...texts('src/a.sql', 'src/b.sql') },
    `echo more >> src/b.sql; ${COMMIT}; rm src/b.sql; ${COMMIT}`,
  ),
  repository(
    'public-folder-with-uploads',
    'tsc && cp -r public dist',
    'dist',
    {
      ...PLAIN,
      ...texts(
        'public/a.html',
        'public/worker.js',
        'public/img/b.svg',
        'public/img/c.svg',
        'dist/public/img/upload.svg',
      ),
    },
    `git rm -q public/img/c.svg; ${COMMIT}`,
  ),
  repository(
    'upload-took-the-name',
    'tsc && cp -r public dist',
    'dist',
    { ...PLAIN, ...texts('public/a.png', 'public/b.png') },
    `git rm -q public/b.png; mkdir -p dist/public; echo mine > dist/public/b.png; ${GIT_RENAME}`,
  ),

  repository('twins-and-a-marker', `tsc && echo {} > dist/package.json && sh twins.sh`, 'dist', {
    ...PLAIN,
    'twins.sh':
      'for source in src/*.ts; do out=dist/$(basename $source .ts); cp $out.js $out.min.js; gzip -nkf $out.js $out.min.js; done',
  }),
  repository('renamed-to-cjs', 'tsc && sh rename.sh', 'dist', {
    ...PLAIN,
    'rename.sh': 'for each in $(find dist -name "*.js"); do mv $each ${each%.js}.cjs; done',
  }),

  monorepo('package-deleted', {}, `git rm -rq packages/retired; ${COMMIT}`),
  monorepo('package-moved', FULL, `mkdir packages/new; git mv packages/retired/{src,*.json} packages/new; ${COMMIT}`),
  monorepo('package-deleted-with-no-history', FULL, 'rm -r packages/retired/{src,*.json}', { git: false }),

  repository(
    'backup-of-the-sources',
    'tsc',
    'dist saved',
    { ...PLAIN, ...texts('src/a.sql', 'src/b.sql') },
    `git rm -q src/b.sql; ${GIT_RENAME}`,
    { setup: 'cp -r src saved' },
  ),
  repository('build-that-nothing-names', 'tsc', 'dist compare', RICH, GIT_RENAME, { setup: 'tsc --outDir compare' }),
  repository('build-kept-for-comparison', 'tsc', 'dist*', RICH, GIT_RENAME, {
    setup: 'tsc --outDir dist-old',
    manifest: { scripts: { build: 'tsc', bench: 'node bench.js dist-old dist' } },
  }),
  repository(
    'tests-of-the-same-names',
    'tsc',
    'dist',
    { ...PLAIN, ...modules('checks/index.js', 'checks/old.js', 'checks/util/text.js') },
    GIT_RENAME,
    {
      manifest: { scripts: { build: 'tsc', test: 'tap checks' } },
    },
  ),
];
