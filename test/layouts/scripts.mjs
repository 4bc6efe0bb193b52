import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { RENAME, THREE, viaScript } from './parts.mjs';

export default [
  {
    name: 'out-dir-on-the-command-line',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript(
        'tsc --outDir dist/cjs && tsc --module es2020 --outDir dist/mjs --declaration --declarationDir dist/types',
      ),
      'tsconfig.json': tsconfig(SRC_DIST),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'babel-copy-files',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('babel src --out-dir lib --source-maps --copy-files --quiet'),
      ...modules('src/index.js', 'src/old.js', 'src/view.jsx'),
      'src/register.cjs': 'exports.r = 1;\n',
      'src/data.json': '{}',
    },
    change: 'mv src/old.js src/new.js',
  },
  {
    name: 'swc-keeps-leading-path',
    build: 'npm run -s build',
    files: { 'package.json': viaScript('swc src -d build -q'), ...THREE },
    change: RENAME,
  },
  {
    name: 'sass-folders',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('sass styles:public/css'),
      'styles/_vars.scss': '$c: red;\n',
      'styles/main.scss': `@use 'vars';\na { color: vars.$c }\n`,
      'styles/old.scss': `@use 'vars';\nb { color: vars.$c }\n`,
      'public/css/normalize.css': 'html { margin: 0 }\n',
    },
    change: 'rm styles/old.scss',
  },
  {
    name: 'wrappers-and-called-scripts',
    build: 'npm run -s build',
    files: {
      'package.json': {
        scripts: {
          compile: 'cross-env NODE_ENV=production tsc -p .',
          build: `npm run -s compile -- --outDir "out put/cjs" 2>&1 && (cd src && A=1 tsc --outDir ../esm) ; npm run -s compile`,
        },
      },
      'tsconfig.json': tsconfig(SRC_DIST),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'sources-on-the-command-line',
    build: 'npm run -s build',
    files: { 'package.json': viaScript('tsc src/*.ts --lib es5 --outDir dist -d'), ...THREE },
    change: RENAME,
  },
  {
    name: 'babel-extensions',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript(
        'babel src -d lib -x .ts,.js --out-file-extension .cjs --quiet && babel src -d es -x .ts --keep-file-extension --source-maps inline --quiet',
      ),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'babel-and-tsc-share-a-folder',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('babel src -d dist --extensions ".ts" --quiet && tsc --emitDeclarationOnly'),
      'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
      ...THREE,
    },
    change: RENAME,
  },
  {
    name: 'swc-strips-leading-path',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('swc ./src -d dist --strip-leading-paths -s -q'),
      ...THREE,
      ...modules('src/esm.mts', 'src/lost.mts'),
    },
    change: `${RENAME}; rm src/lost.mts`,
  },
  {
    name: 'sass-in-place',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('sass --style=compressed styles'),
      'styles/_base.scss': 'html { margin: 0 }\n',
      'styles/main.scss': `@use 'base';\na { color: red }\n`,
      'styles/old one.sass': `@use 'base'\nb\n  color: red\n`,
      'styles/by-hand.css': 'i { color: red }\n',
    },
    change: `rm 'styles/old one.sass'`,
  },
  {
    name: 'build-flags-reach-references',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('tsc -b --emitDeclarationOnly'),
      'tsconfig.json': { files: [], references: [{ path: 'all' }] },
      'all/tsconfig.json': { files: [], references: [{ path: '../core' }] },
      'core/tsconfig.json': tsconfig({ ...SRC_DIST, composite: true }),
      ...modules('core/src/index.ts', 'core/src/old.ts'),
    },
    change: 'mv core/src/old.ts core/src/new.ts',
  },
  {
    name: 'repeated-extensions-add-up',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript(
        'babel src --source-map-target -d lib -x .es6 -x .js -s 1 && swc src -qd out --extensions .es6 --extensions .js -s -C sourceMaps=false',
      ),
      ...modules('src/index.js', 'src/old.js', 'src/view.es6', 'src/lost.es6'),
    },
    change: 'rm src/old.js src/lost.es6',
  },
  {
    name: 'sass-file-beside-a-folder',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('sass --no-source-map styles:css themes/dark.scss:css/night.css'),
      'styles/main.scss': 'a { color: red }\n',
      'styles/old.scss': 'b { color: red }\n',
      'themes/dark.scss': 'i { color: black }\n',
    },
    change: 'rm styles/old.scss',
  },
  {
    name: 'sass-two-folders-in-place',
    build: 'npm run -s build',
    files: {
      'package.json': viaScript('sass styles themes'),
      'styles/main.scss': 'a { color: red }\n',
      'themes/dark.scss': 'i { color: black }\n',
      'themes/old.scss': 'b { color: red }\n',
    },
    change: 'rm themes/old.scss',
  },
  {
    name: 'clean-dest-in-a-script',
    build: 'mkdir -p out; for f in pages/*.md; do cp $f out/$(basename $f .md).html; done; touch out/robots.txt',
    files: {
      'package.json': viaScript('clean-dest -s pages -d out --file-map .md:.html -i out/robots.txt'),
      'pages/a.md': 'a',
      'pages/b.md': 'b',
    },
    change: 'rm pages/b.md',
  },
];
