// Hand-written files in the destination of a build with no source maps, and with no git to tell of them.
import { modules, tsconfig } from '../support/files.mjs';
import { JS, layout, PLAIN, THREE, viaScript } from './parts.mjs';

const SHIM = 'module.exports = 1;\n';
const STYLES = { 'scss/main.scss': 'a { top: 0 }\n', 'scss/old.scss': 'b { top: 0 }\n' };

export default [
  layout('required-by-a-launcher', { ...PLAIN, 'bin/cli.js': "require('../dist/shim');\n", 'dist/shim.js': SHIM }),
  layout('required-by-a-source', {
    ...PLAIN,
    'src/load.ts': "declare const require: any;\nexport const native = require('./native');\n",
    'dist/native.js': SHIM,
  }),
  layout('required-by-an-unsure-file', {
    ...PLAIN,
    'package.json': { main: 'dist/entry.js' },
    'dist/entry.js': "require('./z');\n",
    'dist/z.js': "require('./a.js');\n",
    'dist/a.js': SHIM,
  }),
  layout('linked-from-pages', {
    'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'public/js' }),
    ...THREE,
    'public/index.html': '<script src="js/stats.js"></script><script src="https://cdn.example/old.js"></script>',
    'views/layout.ejs': "<script src='/static/js/menu.js?v=2'></script>",
    'public/js/frame.html': '<script src=frame.js></script>',
    ...modules('public/js/stats.js', 'public/js/menu.js', 'public/js/frame.js'),
  }),
  layout('indented-unlike-tsc', {
    ...PLAIN,
    'src/old.ts': 'export const rows = [{\n  a: 1,\n}];\nexport const css = `\na {\n  top: 0;\n}`;\n',
    'dist/shim.js': 'function shim() {\n  return 1;\n}\n',
  }),
  layout(
    'indented-unlike-babel',
    {
      'package.json': viaScript('babel src -d lib'),
      ...JS,
      'src/old.js': 'export function old() {\n\treturn 1;\n}\n',
      'lib/shim.js': 'function shim() {\n\treturn 1;\n}\n',
    },
    'rm src/old.js',
  ),
  layout(
    'laid-out-unlike-sass',
    { 'package.json': viaScript('sass --no-source-map scss:css'), ...STYLES, 'css/reset.css': 'html { margin: 0 }\n' },
    'rm scss/old.scss',
  ),
  layout('global-declarations', {
    'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'types', declaration: true, emitDeclarationOnly: true }),
    ...THREE,
    'types/global.d.ts': 'declare global { var x: 1 }\nexport {};\n',
  }),
];
