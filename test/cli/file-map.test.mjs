import { describe, expect } from 'vitest';
import { modules } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const PAGES = modules('pages/a/home.md', 'pages/logo.svg', 'out/a/home.html', 'out/a/old.html', 'out/logo.svg');
const withMap = (name) => ['-s', './pages', '-d', './out', '--file-map', name, '--permanent'];
const HTML = `(file) => file.replace(/\\.md$/, '.html')`;

describe('a mapping module', () => {
  const forms = {
    'string.js': `module.exports = '.md:.html';`,
    'suffix.cjs': `module.exports = { '.md': '.html' };`,
    'suffixes.js': `module.exports = { '.md': ['.html', '.txt'] };`,
    'list.js': `module.exports = ['.css', { '.md': [${HTML}] }];`,
    'function.js': `module.exports = (file) => (file.endsWith('.md') ? [(${HTML})(file)] : undefined);`,
    'esm.mjs': `await 0; export default { '.md': ${HTML} };`,
    'compiled.js': `exports.__esModule = true; exports.default = '.md:.html';`,
    'data.json': `{ ".md": ".html" }`,
    'folder/index.js': `module.exports = '.md:.html';`,
  };
  for (const [name, text] of Object.entries(forms)) {
    test(name, async ({ box }) => {
      box.write({ ...PAGES, [`maps/${name}`]: text });
      const result = await box.json(withMap(`./maps/${name.replace(/(\/index)?\.\w+$/, '')}`));
      expect(result).toMatchObject({
        removed: ['out/a/old.html'],
        reasons: { 'out/a/old.html': 'no source found (looked for pages/a/old.md)' },
      });
    });
  }

  test('is found in node_modules, and gets the destination path with the suffix of the source', async ({ box }) => {
    box.write({
      ...PAGES,
      'node_modules/map/index.js': `module.exports = { '.md': (f) => (console.error(f), (${HTML})(f)) };`,
    });
    expect((await box.run([...withMap('map'), '-n'])).stderr).toBe('out/a/home.md\n');
  });

  test('may send outputs to another folder', async ({ box }) => {
    box.write({
      ...PAGES,
      'out/a/home/index.html': '',
      'map.js': `module.exports = { '.md': (f) => f.replace('.md', '/index.html') };`,
    });
    expect((await box.json(withMap('./map'))).removed).toEqual(['out/a/home.html', 'out/a/old.html']);
  });
});

describe('a bad file map removes nothing', () => {
  const bad = [
    ['.md:html', undefined, /has "html" where a suffix/],
    ['.md:', undefined, /no suffix on one side/],
    ['.md:.a:.b', undefined, /more than one colon/],
    ['./missing', undefined, /"\.\/missing" was not found/],
    ['./map', `throw new Error('boom');`, /map\.js: the mapping module failed to load: boom/],
    ['./map', `module.exports = {`, /map\.js: the mapping module failed to load/],
    ['./map', ``, /map\.js: the file map is empty/],
    ['./map', `module.exports = 42;`, /the file map is a number/],
    ['./map', `module.exports = { md: '.html' };`, /has "md" where a suffix/],
    ['./map', `module.exports = { '.md': () => {} };`, /returned undefined/],
    ['./map', `module.exports = { '.md': () => [1] };`, /returned a list with something other than paths/],
    ['./map', `module.exports = { '.md': async (f) => f };`, /returned a promise/],
    ['./map', `module.exports = { '.md': (f) => f.replace('.md', '.*') };`, /returned a glob/],
    [
      './map',
      `module.exports = { '.md': () => { throw new Error('boom'); } };`,
      /for "out\/a\/home\.md" .* threw "boom"/,
    ],
    ['./map', `module.exports = () => 'home.html';`, /returned no path inside "\.\/out"/],
    ['./map', `module.exports = { '.md': () => 'home.html' };`, /returned no path inside "\.\/out"/],
  ];
  for (const [argument, module, message] of bad) {
    test(module ?? argument, async ({ box }) => {
      box.write({ ...PAGES, 'map.js': module ?? '' });
      const { code, stderr } = await box.run(withMap(argument));
      expect({ code, lines: stderr.trim().split('\n') }).toEqual({ code: 2, lines: [expect.stringMatching(message)] });
      expect(box.list('out')).toHaveLength(3);
    });
  }
});

test('what a mapping module prints stays out of the JSON', async ({ box }) => {
  box.write({
    ...PAGES,
    'map.js': `console.log('loaded'); process.stdout.write('too'); module.exports = '.md:.html';`,
  });
  const { stdout, stderr } = await box.run([...withMap('./map'), '--json']);
  expect(JSON.parse(stdout).errors).toEqual([]);
  expect(stderr).toBe('loaded\ntoo');
});
