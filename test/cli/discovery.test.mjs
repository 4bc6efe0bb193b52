import { describe, expect } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

describe('a config that cannot be read', () => {
  const cases = [
    [{ 'tsconfig.json': '{\n  "compilerOptions": { "outDir": "dist" \n' }, /tsconfig\.json:3:1: invalid JSON/],
    [
      { 'tsconfig.json': { extends: '@missing/config' } },
      /tsconfig\.json:2:14: extends "@missing\/config", which is not installed/,
    ],
    [
      { 'tsconfig.json': { extends: './a' }, 'a.json': { extends: './tsconfig.json' } },
      /a\.json:2:14: .* leads back to this file/,
    ],
    [{ 'tsconfig.json': { compilerOptions: { outDir: 1 } } }, /tsconfig\.json:3:15: "outDir" must be a string/],
    [{ 'tsconfig.json': `{"a":${'['.repeat(100_000)}` }, /nested deeper than the limit of 100/],
    [{ 'tsconfig.json': ' '.repeat(8_000_001) }, /larger than the limit of 8\.0 MB/],
    [{ 'tsconfig.other.json': '{' }, /tsconfig\.other\.json:1:2/],
    [{ 'package.json': '{ "name": }' }, /package\.json:1:11: invalid JSON/],
  ];
  for (const [files, message] of cases) {
    test(message.source, async ({ box }) => {
      box.write({ ...ONE_ORPHAN, ...files });
      expect(await box.json(['-p'])).toMatchObject({ code: 2, removed: [], stderr: expect.stringMatching(message) });
    });
  }

  const owners = [
    ['an example', {}, 0, 'warning'],
    ['a referenced project', { 'tsconfig.all.json': { files: [], references: [{ path: 'other' }] } }, 2, 'error'],
    ['an npm workspace', { 'package.json': { workspaces: ['oth*'] } }, 2, 'error'],
    ['a pnpm workspace', { 'pnpm-workspace.yaml': "packages:\n  # all\n  - 'oth*'\nother: 1\n" }, 2, 'error'],
  ];
  for (const [name, files, code, label] of owners) {
    test(`in ${name} is reported as "${label}", and the rest is cleaned`, async ({ box }) => {
      const other = { ...ONE_ORPHAN, 'package.json': {}, 'tsconfig.json': '{' };
      box.write({ ...ONE_ORPHAN, ...inFolder('other', other), ...files });
      const stderr = expect.stringMatching(`^${label}: other/tsconfig.json`);
      expect(await box.json(['-p'])).toMatchObject({ code, removed: ['dist/old.js'], stderr });
    });
  }

  for (const text of ['{ "compilerOptions": { "outDir": "../dist" ', '{ "extends": "missing" }']) {
    test(`keeps its outputs in a shared folder: ${text}`, async ({ box }) => {
      box.write({ ...ONE_ORPHAN, 'other/tsconfig.json': text, ...modules('other/src/old.ts') });
      expect((await box.json(['-p'])).removed).toEqual([]);
    });
  }
});

describe('a base config that is not there yet', () => {
  const waiting = (folder, name) =>
    inFolder(folder, { ...ONE_ORPHAN, 'package.json': {}, 'tsconfig.json': { extends: name, include: ['src'] } });
  const workspace = { 'package.json': { workspaces: ['*'] }, ...inFolder('sound', ONE_ORPHAN) };
  const advice = [
    ['@tsconfig/node20', /is not installed\. Install/],
    ['../node_modules/gts/tsconfig.json', /is not installed\. Install/],
    ['present/other.json', /that package does not provide/],
    ['./.svelte-kit/tsconfig.json', /Run "svelte-kit sync"/],
    ['./generated/base.json', /run that tool first; otherwise correct the path/],
    ['#base', /the "imports" of package\.json/],
  ];
  for (const [name, message] of advice) {
    test(`${name} skips its project, with the right advice`, async ({ box }) => {
      box.write({ ...workspace, ...waiting('a', name), 'node_modules/present/package.json': {} });
      const result = await box.json(['-p']);
      expect(result).toMatchObject({ code: 0, removed: ['sound/dist/old.js'], stderr: expect.stringMatching(message) });
      expect(result.stderr).toMatch(/^warning: a\/tsconfig\.json:2:14: .* Skipped this project\.\n$/);
    });
  }

  test('gives one warning for one cause, and the root does not hold back its packages', async ({ box }) => {
    box.write({ ...waiting('.', 'one'), ...waiting('a', 'two'), ...waiting('b', 'two'), ...workspace });
    const stderr = expect.stringMatching(/^warning: .* Skipped 3 projects for this reason\.\n$/);
    expect(await box.json(['-p'])).toMatchObject({ code: 0, removed: ['sound/dist/old.js'], stderr });
  });

  test('holds back its own folder only while its outputs are unknown', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, 'tsconfig.lint.json': { extends: 'one' } });
    expect(await box.json(['-p'])).toMatchObject({ code: 2, removed: [] });
    box.write({ 'tsconfig.lint.json': { extends: 'one', compilerOptions: { noEmit: true } } });
    expect(await box.json(['-p'])).toMatchObject({ code: 0, removed: ['dist/old.js'] });
  });

  test('is an error for a project that was named', async ({ box }) => {
    box.write({ ...workspace, ...waiting('a', 'one') });
    const result = await box.json(['-n', '--project', 'a', '--project', 'sound']);
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(/^error: a\/tsconfig\.json/) });
  });
});

describe('a shared base is no project', () => {
  const rig = tsconfig({ rootDir: '../../src', outDir: '../../lib' }, { include: ['../../src'] });
  for (const name of ['rig/tsconfig-base.json', 'rig/tsconfig.library.json']) {
    test(`${name}, whose paths lead out of the project`, async ({ box }) => {
      box.write({ ...ONE_ORPHAN, [name]: rig, ...modules('../src/a.ts', '../lib/a.js', '../lib/b.js') });
      expect(await box.json(['-n'])).toMatchObject({ orphans: ['dist/old.js'], unsure: [] });
    });
  }

  test('but one that a script builds is, and so is a config that its neighbour extends', async ({ box }) => {
    box.write({
      'tsconfig.base.json': tsconfig({ rootDir: 'src', outDir: 'lib' }),
      'tsconfig.esm.json': { extends: './tsconfig.base.json', compilerOptions: { outDir: 'esm' } },
      'tsconfig.cjs.json': { extends: './tsconfig.esm.json', compilerOptions: { outDir: 'cjs' } },
      ...modules('src/a.ts', 'lib/a.js', 'lib/b.js', 'esm/a.js', 'esm/b.js'),
    });
    expect((await box.json(['-n'])).orphans).toEqual(['esm/b.js']);
    box.write({ 'package.json': { scripts: { build: 'tsc -p tsconfig.base.json' } } });
    expect((await box.json(['-n'])).orphans).toEqual(['esm/b.js', 'lib/b.js']);
  });
});

test('an empty clean-dest.json is named in a warning, wherever it applies', async ({ box }) => {
  box.write({ ...inFolder('app', ONE_ORPHAN), 'clean-dest.json': '', 'app/clean-dest.json': '\uFEFF \r\n' });
  const warned = async (cwd) => (await box.run(['-n'], { cwd })).stderr.match(/\S+(?=: is empty)/g);
  expect(await warned('.')).toEqual(['clean-dest.json', 'app/clean-dest.json']);
  expect(await warned('app')).toEqual(['clean-dest.json', '../clean-dest.json']);
});

test('a reference to a missing project is a warning', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, 'tsconfig.all.json': { files: [], references: [{ path: 'gone' }] } });
  const stderr =
    'warning: tsconfig.all.json: refers to gone/tsconfig.json, which does not exist. Correct or remove the reference.\n';
  expect(await box.json(['-n'])).toMatchObject({ code: 0, orphans: ['dist/old.js'], stderr });
});

describe('nothing to clean up after', () => {
  const cases = {
    'no config': {},
    noEmit: { 'tsconfig.json': tsconfig({ ...SRC_DIST, noEmit: true }) },
    'a variable': { 'package.json': { scripts: { build: 'babel src -d $OUT/dist && babel src -d %OUT%' } } },
    'a command in a word': { 'package.json': { scripts: { build: 'babel src -d dist$(cat suffix)' } } },
    'an unknown flag': { 'package.json': { scripts: { build: 'babel src -d dist --flatten' } } },
    'an unknown folder': { 'package.json': { scripts: { build: 'cd "$APP" && babel src -d dist' } } },
    'an echo': { 'package.json': { scripts: { build: 'echo "babel src -d dist" # && babel src -d dist' } } },
    'a script that calls itself': { 'package.json': { scripts: { build: 'npm run build -- -d dist' } } },
  };
  for (const [name, files] of Object.entries(cases)) {
    test(name, async ({ box }) => {
      box.write({ ...modules('src/a.js', 'dist/a.js', 'dist/b.js'), ...files });
      expect(await box.run(['-p'])).toMatchObject({ code: 2, stderr: expect.stringContaining('--dry-run') });
      expect(box.exists('dist/b.js')).toBe(true);
    });
  }
});

describe('a script is read through', () => {
  const lines = [
    'npx --yes -p @babel/cli babel src -d dist',
    'pnpm exec babel src --out-dir=dist > log.txt',
    'yarn babel src -d dist',
    'npm exec -- babel src -d dist',
    'node --no-warnings ./node_modules/@babel/cli/bin/babel.js src -d dist',
    '.\\node_modules\\.bin\\babel.cmd .\\src -d .\\dist',
    'rimraf dist; dotenv -e .env -- babel src -d dist || true',
    'concurrently -k "vite" "babel src -d dist -w"',
    'cd src && babel . -d ../dist',
  ];
  for (const build of lines) {
    test(build, async ({ box }) => {
      box.write({ ...modules('src/a.js', 'dist/a.js', 'dist/b.js'), 'package.json': { scripts: { build } } });
      expect((await box.json(['-n'])).orphans).toEqual(['dist/b.js']);
    });
  }
});

test('the search does not start in a home folder', async ({ box }) => {
  box.write(inFolder('../home', ONE_ORPHAN));
  expect(await box.run([], { cwd: '../home' })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/home folder/),
  });
});

test('--project cleans one project, and the others still explain their files', async ({ box }) => {
  const shared = tsconfig({ rootDir: 'src', outDir: '../a/dist' });
  box.write({
    ...inFolder('a', ONE_ORPHAN),
    ...inFolder('b', ONE_ORPHAN),
    'c/tsconfig.json': shared,
    ...modules('c/src/c.ts', 'a/dist/c.js'),
  });
  expect((await box.json(['-n', '--project', 'a'])).orphans).toEqual(['a/dist/old.js']);
  expect((await box.json(['-n', '--project', 'a', '--project', 'b/tsconfig.json'])).orphans).toHaveLength(2);
});

test('a copy of a config in an output folder is no project', async ({ box }) => {
  box.write({
    'web/app/tsconfig.json': tsconfig({ rootDir: 'src', outDir: '../../out' }),
    'out/package.json': '{',
    ...modules('web/app/src/a.ts', 'out/a.js', 'out/b.js'),
  });
  expect(await box.json(['-n'])).toMatchObject({ stderr: '', orphans: ['out/b.js'] });
});

describe('explain', () => {
  const cases = [
    ['dist/index.js', 'dist/index.js is live: src/index.ts exists.\nMapping: src -> dist, from tsconfig.json\n'],
    [
      'dist/old.js',
      expect.stringContaining(
        'dist/old.js is an orphan: no source found (looked for src/old.ts).\nMapping: src -> dist',
      ),
    ],
    ['dist/logo.svg', expect.stringMatching(/is unsure: no source found; it may be copied or generated/)],
    ['dist/kept.js', expect.stringMatching(/is live: it is ignored by "dist\/kept\.js" in clean-dest\.json/)],
    ['dist/.stamp', expect.stringMatching(/is not checked: /)],
    ['src/index.ts', expect.stringContaining('src/index.ts is a source. It builds dist/index.js.')],
  ];
  for (const [file, stdout] of cases) {
    test(file, async ({ box }) => {
      box.write({
        ...ONE_ORPHAN,
        ...modules('dist/logo.svg', 'dist/kept.js', 'dist/.stamp'),
        'clean-dest.json': { ignore: 'dist/kept.js' },
      });
      expect(await box.run(['explain', file])).toEqual({ code: 0, stdout, stderr: '' });
      expect(box.exists(file)).toBe(true);
    });
  }

  test('as JSON, and for a missing file', async ({ box }) => {
    box.write(ONE_ORPHAN);
    const { stdout } = await box.run(['explain', 'dist/old.js', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({
      verdict: 'orphan',
      source: 'src/old.ts',
      mapping: { origin: 'tsconfig.json' },
    });
    expect(await box.run(['explain', 'dist/none.js'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/does not exist/),
    });
  });
});
