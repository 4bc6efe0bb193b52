// Builds that no reader knows, copied files, twins and deleted packages.
import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { COMMIT, edit, FIVE, GIT_RENAME, INIT, JS, PLAIN, RENAME, repository, RICH } from './parts.mjs';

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
  repository('committed-outputs', esbuild('--outdir=lib'), '', FIVE, GIT_RENAME, {
    review: 'old',
    reasons: { 'lib/old.js': /git tracks it, and only its name shows/ },
  }),
  repository('committed-outputs-with-maps', esbuild('--outdir=lib --sourcemap'), '', FIVE),
  repository('committed-outputs-marked-as-generated', esbuild('--outdir=lib --banner:js=//@generated'), '', FIVE),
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
  repository('old-build-that-a-script-reads', 'tsc', 'dist reference', RICH, GIT_RENAME, {
    setup: 'tsc --outDir reference',
    manifest: { scripts: { build: 'tsc', compare: 'diff -r reference dist' } },
  }),
  repository('release-kept-in-the-destination', 'tsc', 'dist', RICH, GIT_RENAME, { setup: 'tsc --outDir dist/1.0.0' }),
  repository(
    'uploads-seeded-from-a-tracked-folder',
    'tsc',
    'dist storage',
    { ...PLAIN, ...texts('seed/a.png', 'seed/b.png') },
    `git rm -q seed/b.png; ${GIT_RENAME}`,
    {
      git: false,
      setup: `${INIT}; cp -r seed storage; mkdir dist; cp -r seed dist/uploads`,
      manifest: { scripts: { build: 'tsc', start: 'serve storage' } },
    },
  ),

  // A stale folder mirrors another source folder as well as a live one would.
  repository(
    'migration-folder-deleted',
    'tsc && cp -r db dist',
    'dist',
    { ...PLAIN, ...texts('db/1/up.sql', 'db/2/up.sql') },
    `git rm -rq db/2; ${COMMIT}`,
  ),
  repository(
    'packages-of-the-same-names',
    'sh make.sh',
    'dist',
    {
      ...modules(...['a', 'b'].flatMap((name) => ['index', 'x', 'y'].map((file) => `packages/${name}/src/${file}.ts`))),
      'make.sh': 'for name in a b; do esbuild packages/$name/src/*.ts --outdir=dist/$name --log-level=error; done',
    },
    'rm packages/a/src/x.ts',
  ),
  repository(
    'copied-folder-deleted-whole',
    'tsc && { [ ! -e views ] || cp -r views dist; }',
    'dist',
    { ...PLAIN, ...texts('views/a.ejs') },
    `git rm -rq views; ${COMMIT}`,
  ),
  repository(
    'formats-in-the-names',
    `${esbuild('--outdir=dist --out-extension:.js=.esm.js')} && ${esbuild('--outdir=dist --out-extension:.js=.cjs.js')}`,
    'dist',
    FIVE,
  ),
  repository(
    'package-took-its-gitignore-along',
    EACH_PACKAGE,
    '',
    {
      ...workspace('packages/kept', {}),
      ...workspace('packages/retired', {}),
      'packages/kept/.gitignore': 'dist',
      'packages/retired/.gitignore': 'dist',
    },
    'git rm -rq packages/retired; git commit -qm retire',
  ),
  monorepo(
    'package-lost-its-sources-first',
    {},
    `git rm -rq packages/retired/src; ${COMMIT}; git rm -rq packages/retired; ${COMMIT}`,
  ),
  monorepo(
    'package-deleted-twice',
    {},
    `git rm -rq packages/retired; ${COMMIT}; git checkout -q HEAD^ -- packages/retired
     git rm -qf packages/retired/src/part.ts; ${COMMIT}; git rm -rq packages/retired; ${COMMIT}`,
    { reasons: { 'packages/retired/dist/part.js': /^packages\/retired\/src\/part\.ts was deleted in/ } },
  ),
  monorepo(
    'package-on-another-branch',
    {},
    `git branch feature; git checkout -q --orphan other; git rm -rqf packages/retired; ${COMMIT}`,
    { reasons: { 'packages/retired/dist/part.js': /exists only on branch/ } },
  ),
  repository(
    'beside-a-project-whose-base-is-missing',
    esbuild('--outdir=lib'),
    'lib',
    { ...FIVE, 'site/package.json': {}, 'site/tsconfig.json': { extends: './.generated/tsconfig.json' } },
    GIT_RENAME,
    {
      manifest: { workspaces: ['site'] },
      warning: /^warning: site\/tsconfig\.json/,
    },
  ),
  repository('beside-an-old-build', esbuild('--outdir=dist'), 'dist compare', FIVE, GIT_RENAME, {
    setup: esbuild('--outdir=compare'),
  }),
  repository('committed-beside-the-sources', esbuild('--outdir=src --sourcemap'), '', FIVE),
  repository(
    'copied-from-outside-the-package',
    'tsc -p packages/api && cp -r db/steps packages/api/dist',
    'dist',
    { ...workspace('packages/api'), ...texts('db/steps/1.sql', 'db/steps/2.sql') },
    `git rm -q db/steps/2.sql; ${COMMIT}`,
  ),
  monorepo(
    'package-moved-into-its-own-folder',
    {},
    `cd packages/retired; mkdir core; git mv src *.json core; ${COMMIT}`,
    { build: 'for each in $(find packages -name tsconfig.json); do tsc -p $each; done' },
  ),
  monorepo(
    'package-moved-with-its-outputs',
    {},
    `git rm -q packages/retired/src/part.ts; ${COMMIT}; git mv packages/retired packages/new; ${COMMIT}`,
    { reasons: { 'packages/new/dist/part.js': /^packages\/retired\/src\/part\.ts was deleted in/ } },
  ),
  repository(
    'source-folder-renamed',
    esbuild('--outdir=lib'),
    'lib',
    FIVE,
    `${GIT_RENAME}; git mv src code; ${edit('package.json', 'json.scripts.build = json.scripts.build.replace("src", "code")')}`,
  ),
  repository(
    'package-deleted-from-a-shared-folder',
    EACH_PACKAGE,
    'dist',
    {
      ...workspace('packages/kept', { outDir: '../../dist/packages/kept' }),
      ...workspace('packages/retired', { outDir: '../../dist/packages/retired' }),
      ...modules('dist/packages/vendored/index.js', 'dist/packages/vendored/part.js'),
    },
    `git rm -rq packages/retired; ${COMMIT}`,
  ),
  repository(
    'deleted-package-now-built-by-a-script',
    EACH_PACKAGE,
    'dist',
    {
      ...workspace('packages/kept', { outDir: '../../dist/kept' }),
      ...workspace('packages/retired', { outDir: '../../dist/retired' }),
    },
    `mkdir tools; git mv packages/retired/src tools/code; git rm -rq packages/retired packages/kept/src/part.ts
     ${edit('package.json', 'json.scripts.build += "; esbuild tools/code/*.ts --outdir=dist/retired --log-level=error"')}; ${COMMIT}`,
    { quiet: false },
  ),
  repository('output-folder-copied-whole', 'tsc && mkdir -p pkg && cp -r dist/. pkg', 'dist pkg', PLAIN),
  repository('outputs-built-again', 'tsc && babel dist -d lib --quiet', 'dist lib', PLAIN, GIT_RENAME, {
    reasons: { 'lib/old.js': /^it is made from dist\/old\.js, and src\/old\.ts was renamed to src\/new\.ts/ },
  }),
  repository(
    'ignored-script-now-written-by-hand',
    esbuild('--outdir=src'),
    'src/**/*.js',
    FIVE,
    `echo 'exports.mine = 1;' > src/cli.js; git rm -q src/cli.ts; ${GIT_RENAME}`,
    { quiet: false, reasons: { 'src/cli.js': /none of the names that src\/cli\.ts exported/ } },
  ),
  monorepo(
    'copied-into-a-deleted-package',
    FULL,
    `git rm -rq packages/retired
     ${edit('package.json', 'json.scripts.build += "; mkdir -p packages/retired/dist; cp packages/kept/dist/index.js packages/retired/dist"')}; ${COMMIT}`,
    { quiet: false, review: 'retired/dist/index\\.' },
  ),
];
