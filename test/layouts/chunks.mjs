// Real bundlers that write into a folder which nobody wipes. check-layout.mjs describes the fields.
import { LINK_BUNDLERS } from '../support/bundlers.mjs';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { COMMIT, repository } from './parts.mjs';

const BUILD = 'npm run -s build';
const svg = (id) => `<svg xmlns="http://www.w3.org/2000/svg" id="${id}"/>\n`;
const show = (word) => `export const show = () => console.log('${word}');\n`;
const lazy = (...names) => names.map((name) => `import('./${name}.js').then((m) => m.show());\n`).join('');

const LAZY = {
  'web/app.js': lazy('chart', 'table', 'help'),
  'web/chart.js': show('bars'),
  'web/table.js': show('rows'),
  'web/help.js': show('help'),
};
const STYLED = {
  ...LAZY,
  'web/app.js': `import './app.css';\n${LAZY['web/app.js']}`,
  'web/app.css': 'body { background: url(./pin.svg); }\n',
  'web/pin.svg': svg('red'),
};
const LIBRARY = {
  'src/index.ts': `export { unit, type Size } from './units';\nexport const load = () => import('./heavy');\n`,
  'src/cli.ts': `import { unit, type Size } from './units';\nexport const size: Size = { unit };\n`,
  'src/units.ts': `export const unit: string = 'bars';\nexport interface Size { unit: string; bars?: 1 }\n`,
  'src/heavy.ts': `export const heavy: string = 'bars';\n`,
  'tsconfig.json': tsconfig({
    noEmit: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2022',
    lib: ['es2022'],
  }),
};
const PAGE = '<script type="module" src="/web/app.js"></script>\n';

const EDIT = 'sed -i s/bars/lines/ web/chart.js';
const EDIT_ALL = `${EDIT}; sed -i s/red/green/ web/pin.svg`;
const DROP_HELP = 'sed -i /help/d web/app.js; rm web/help.js';
/** The fresh tree has had no build, and gets none here. */
const REBUILD = `if [ -d dist -o -d static -o -d public/js ]; then ${BUILD}; fi`;
const TWO_MORE_BUILDS = `${EDIT}; ${REBUILD}; sed -i s/lines/dots/ web/chart.js; sed -i s/rows/cells/ web/table.js`;
const EDIT_LIBRARY = 'sed -i s/bars/lines/ src/units.ts src/heavy.ts';
const COME_BACK = `${EDIT}; ${COMMIT}; ${REBUILD}; sed -i s/lines/bars/ web/chart.js`;

const vite = (build, more = '') =>
  `export default { logLevel: 'error', ${more} build: { emptyOutDir: false, assetsInlineLimit: 0, ${build} } };\n`;
const webpack = (output, more = '') =>
  `module.exports = { mode: 'production', stats: 'errors-only', entry: { app: './web/app.js' }, output: { ${output} }, ${more} };\n`;
const HTML_PLUGIN = (options = '') => `plugins: [new (require('html-webpack-plugin'))(${options})],`;
const ESBUILD = 'esbuild web/app.js --bundle --splitting --format=esm --log-level=error';
const ROLLUP = 'rollup web/app.js --silent';
/** Compresses the scripts and style sheets that have no twins yet, as a plugin would. */
const COMPRESS = `const fs = require('fs'), zlib = require('zlib'), [folder, drop] = process.argv.slice(2);
for (const file of fs.readdirSync(folder).filter((name) => /\\.(js|css)$/.test(name)).map((name) => folder + '/' + name)) {
  fs.writeFileSync(file + '.gz', zlib.gzipSync(fs.readFileSync(file)));
  fs.writeFileSync(file + '.br', zlib.brotliCompressSync(fs.readFileSync(file)));
  if (drop) fs.rmSync(file);
}\n`;

const bundled = (name, script, ignored, files, change, more) =>
  repository(name, script, `node_modules ${ignored}`, files, more?.git === false ? change : `${change}; ${COMMIT}`, {
    setup: LINK_BUNDLERS,
    build: BUILD,
    ...more,
  });

/** Two versions each of files that no bundler wrote, of which something names the newer. */
const foreign = (folder, [older, newer], ending) =>
  `mkdir -p ${folder}; echo 1 > ${folder}/${older}.${ending}; touch -d '9 days ago' ${folder}/${older}.${ending}; echo 2 > ${folder}/${newer}.${ending}`;

export default [
  bundled(
    'vite-with-maps-styles-assets-and-twins',
    'vite build && node compress.cjs dist/assets',
    'dist',
    { ...STYLED, 'index.html': PAGE, 'compress.cjs': COMPRESS, 'vite.config.mjs': vite('sourcemap: true') },
    `${EDIT_ALL}; ${DROP_HELP}`,
  ),
  bundled(
    'vite-with-only-compressed-files',
    'vite build && node compress.cjs dist/assets drop',
    'dist',
    { ...STYLED, 'index.html': PAGE, 'compress.cjs': COMPRESS, 'vite.config.mjs': vite('') },
    EDIT_ALL,
  ),
  bundled(
    'vite-three-builds-of-two-pages-whose-chunks-share-a-name',
    'vite build',
    'dist',
    {
      ...LAZY,
      'index.html': PAGE,
      'admin/index.html': '<script type="module" src="./index.js"></script>\n',
      'admin/index.js': `import('./users/index.js');\nimport('../web/chart.js');\n`,
      'admin/users/index.js': `console.log('users');\n`,
      'public/assets/app-Bq7xK2mZ.js': 'window.old = 1;\n',
      'public/assets/index-Dx8kW2pQ.js': 'window.older = 1;\n',
      'vite.config.mjs': vite(`rollupOptions: { input: ['index.html', 'admin/index.html'] }`),
    },
    TWO_MORE_BUILDS,
  ),
  bundled(
    'vite-with-a-manifest-among-uploads-and-vendored-files',
    'vite build',
    'www/* !www/index.php',
    {
      ...STYLED,
      'vite.config.mjs': vite(`outDir: 'www', manifest: true, rollupOptions: { input: 'web/app.js' }`),
      'www/index.php': '<?php // lib/app-Dx8kW2pQ.js assets/slider-Dx8kW2pR.js uploads/pin-Dx8kW2pS.svg\n',
    },
    `${EDIT_ALL}; touch www/index.php`,
    {
      setup: [
        LINK_BUNDLERS,
        foreign('www/lib', ['app-Bq7xK2mZ', 'app-Dx8kW2pQ'], 'js'),
        foreign('www/assets', ['slider-Bq7xK2mY', 'slider-Dx8kW2pR'], 'js'),
        foreign('www/assets', ['chart-1a2b3c4d', 'chart-settings'], 'js'),
        foreign('www/uploads', ['pin-Bq7xK2mX', 'pin-Dx8kW2pS'], 'svg'),
      ].join('; '),
    },
  ),
  bundled(
    'vite-writes-outside-its-package',
    'vite build --outDir ../server/static',
    'static',
    { ...LAZY, 'index.html': PAGE, 'vite.config.mjs': vite('') },
    EDIT,
    {
      setup: `mkdir client; mv web index.html vite.config.mjs package.json client; cd client; ${LINK_BUNDLERS}`,
      build: `cd client; ${BUILD}`,
      change: `cd client; ${EDIT}`,
      cwd: 'client',
    },
  ),
  bundled(
    'vite-with-a-computed-folder-and-no-repository',
    'vite build',
    'public',
    {
      ...STYLED,
      'vite.config.mjs': vite(
        `outDir: ['pub' + 'lic', 'packs'].join('/'), manifest: true, rollupOptions: { input: 'web/app.js' }`,
        'publicDir: false,',
      ),
    },
    `${EDIT_ALL}; ${DROP_HELP}`,
    { git: false },
  ),
  bundled(
    'vite-with-a-hash-that-comes-back',
    'vite build',
    'dist',
    { ...LAZY, 'index.html': PAGE, 'vite.config.mjs': vite('') },
    COME_BACK,
  ),
  bundled(
    'webpack-with-folders-by-kind-and-a-server-template',
    'webpack',
    'static templates/assets.jinja',
    {
      ...LAZY,
      'web/app.js': `/*! @license MIT */\nconsole.log(new URL('./pin.svg', import.meta.url));\n${LAZY['web/app.js']}`,
      'web/pin.svg': svg('red'),
      'webpack.config.js': webpack(
        `path: require('path').resolve(__dirname, 'static'), filename: 'js/[name].[contenthash:8].js', chunkFilename: 'js/[id].[contenthash:8].chunk.js'`,
        `devtool: 'source-map', optimization: { runtimeChunk: 'single' }, ${HTML_PLUGIN(`{ filename: '../templates/assets.jinja' }`)}`,
      ),
    },
    `${EDIT_ALL}; ${DROP_HELP}`,
  ),
  bundled(
    'webpack-with-a-hash-that-comes-back',
    'webpack',
    'dist',
    { ...LAZY, 'webpack.config.js': webpack(`filename: '[name].[contenthash].js'`, HTML_PLUGIN()) },
    COME_BACK,
    { review: '^dist/' },
  ),
  bundled(
    'rspack-three-builds-with-hashes-for-names',
    'rspack build',
    'dist',
    {
      ...STYLED,
      'rspack.config.js': webpack(
        `filename: '[contenthash].js', cssFilename: '[name].[contenthash].css'`,
        // The minifier's choice of names, and with it the entry's hash, varies from folder to folder.
        `optimization: { minimize: false }, experiments: { css: true }, plugins: [new (require('@rspack/core').HtmlRspackPlugin)()]`,
      ),
    },
    `${TWO_MORE_BUILDS}; sed -i s/red/green/ web/pin.svg`,
  ),
  bundled(
    'esbuild-with-hashed-entries-and-a-metafile',
    `${ESBUILD} web/chart.js --sourcemap --loader:.svg=file --entry-names=[name]-[hash] --asset-names=img/[name]-[hash] --metafile=built.json --outdir=static`,
    'static built.json',
    STYLED,
    `${EDIT_ALL}; ${DROP_HELP}`,
  ),
  bundled(
    'esbuild-from-a-script-that-edits-a-committed-template',
    'node scripts/bundle.mjs',
    'static',
    {
      ...LAZY,
      'views/layout.gohtml': '<script src="/static/app-.js"></script>\n',
      'scripts/bundle.mjs': `import fs from 'node:fs';\nimport { buildSync } from 'esbuild';
const { metafile } = buildSync({ entryPoints: ['web/app.js'], bundle: true, splitting: true, format: 'esm', entryNames: '[name]-[hash]', outdir: 'static', metafile: true });
const entry = Object.keys(metafile.outputs).find((file) => file.includes('app-'));
fs.writeFileSync('views/layout.gohtml', '<script src="/' + entry + '"></script>');\n`,
    },
    TWO_MORE_BUILDS,
  ),
  bundled(
    'esbuild-shares-a-folder-with-tsc',
    `tsc && ${ESBUILD} --outdir=dist`,
    'dist',
    {
      ...LAZY,
      ...modules('src/index.ts', 'src/old.ts', 'src/chart-ABCD2345.ts', 'src/1712345678-AddUsers.ts'),
      'tsconfig.json': tsconfig(SRC_DIST, { include: ['src'] }),
    },
    `${EDIT}; git mv src/old.ts src/new.ts; git rm -q src/17*`,
    { ts: 5, quiet: false },
  ),
  bundled('rollup-three-builds', `${ROLLUP} -m -d public/js`, 'public', LAZY, `${TWO_MORE_BUILDS}; ${DROP_HELP}`),
  bundled(
    'rollup-with-longer-hashes-and-no-repository',
    'rollup -c --silent',
    'out',
    {
      ...LAZY,
      'rollup.config.mjs': `export default { input: 'web/app.js', output: { dir: 'out', sourcemap: true, chunkFileNames: 'parts/[name].[hash:12].js' } };\n`,
    },
    `${EDIT}; ${DROP_HELP}`,
    { git: false },
  ),
  bundled(
    'tsup-with-two-entries-two-formats-and-declarations',
    'tsup src/index.ts src/cli.ts --format esm,cjs --splitting --dts --sourcemap --silent',
    'dist',
    LIBRARY,
    EDIT_LIBRARY,
  ),
  bundled(
    'tsdown-with-two-entries-and-declarations',
    'tsdown',
    'dist',
    {
      ...LIBRARY,
      'tsdown.config.mjs': `export default { entry: ['src/index.ts', 'src/cli.ts'], clean: false, dts: true, logLevel: 'error' };\n`,
    },
    EDIT_LIBRARY,
  ),
];
