import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { RENAME, THREE } from './parts.mjs';

export default [
  {
    name: 'flags-default-map',
    build: 'tsc; cp src/*.svg dist/',
    args: ['-s', './src', '-d', './dist'],
    files: {
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, incremental: true, tsBuildInfoFile: 'dist/a.tsbuildinfo' }),
      ...THREE,
      'src/logo.svg': '',
      'src/old.svg': '',
    },
    change: `${RENAME}; rm src/old.svg`,
  },
  {
    name: 'flags-and-other-module-formats',
    build: `tsc; for each in src/*.ts; do for kind in mjs cjs d.mts; do touch dist/$(basename $each .ts).$kind; done; done`,
    args: ['-s', 'src', '-d', 'dist'],
    files: { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE },
    change: RENAME,
    quiet: true,
  },
  {
    name: 'flags-string-map-and-ignore',
    build: 'tsc; echo {} > dist/manifest.json; mkdir -p dist/static; touch dist/static/a.css',
    args: [
      '--src-root',
      'src',
      '--dest-root',
      'dist',
      '--file-map',
      '.js;.ts:.js,.js.map,.d.ts',
      '--ignore',
      'dist/*.json;**/static/**',
      '--permanent',
    ],
    files: { 'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true, sourceMap: true }), ...THREE },
    change: RENAME,
  },
  {
    name: 'flags-module-map',
    build: 'mkdir -p out; for f in pages/*.md; do n=$(basename $f .md); cp $f out/$n.html; cp $f out/$n.txt; done',
    args: ['-s', './pages', '-d', './out', '--file-map', './scripts/clean-dest'],
    files: {
      'scripts/clean-dest.js': `module.exports = { '.md': (file) => ['.html', '.txt'].map((ext) => file.replace(/\\.md$/, ext)) };\n`,
      'pages/home.md': '# home',
      'pages/old.md': '# old',
    },
    change: 'rm pages/old.md',
  },
  {
    name: 'flags-globs-and-base-pattern',
    build: 'tsc; touch dist/notes.txt',
    args: ['-s', 'src/**/*.ts', '-s', '!src/**/*.test.ts', '-d', 'dist', '--base-pattern', 'dist/**/*.js'],
    files: { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE, ...modules('src/(shop)/page.ts', 'src/(shop)/[id].ts') },
    change: `${RENAME}; rm 'src/(shop)/[id].ts'`,
  },
  {
    name: 'config-with-two-mappings',
    build: 'tsc; sass -q styles:dist/css',
    files: {
      'clean-dest.json': {
        mappings: [
          { srcRoot: 'src', destRoot: 'dist' },
          { 'src-root': 'styles', 'dest-root': 'dist/css', 'file-map': '.scss:.css,.css.map' },
        ],
      },
      'tsconfig.json': tsconfig(SRC_DIST),
      'styles/a.scss': 'a { color: red }',
      'styles/b.scss': 'b { color: red }',
      ...THREE,
    },
    change: `${RENAME}; rm styles/b.scss`,
  },
];
