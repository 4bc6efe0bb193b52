import { describe, expect } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { inFolder, ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const STRICT = ['--check', '--strict'];
const SILENT = { code: 0, stdout: '', stderr: '' };
const BUILT = {
  'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
  ...modules('src/index.ts', 'dist/index.js', 'dist/index.d.ts'),
};

test('a healthy project passes in silence', async ({ box }) => {
  box.write({ ...BUILT, 'package.json': { main: 'dist', types: 'dist/index', exports: { './*': './dist/*.js' } } });
  expect(await box.run(STRICT)).toEqual(SILENT);
  expect(await box.run(['--strict'])).toMatchObject({ code: 2, stderr: expect.stringContaining('option of --check') });
});

test.runIf(isPosix)(
  'each fault is listed with its cure, and annotated from the root of the checkout',
  async ({ box }) => {
    const files = {
      'package.json': { name: 'p', main: './dist/old.js' },
      'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true }),
      ...modules('src/old.ts', 'src/lost.ts', 'src/gone.ts'),
    };
    box.write({ ...inFolder('lib', files), '.gitignore': 'dist\n*.tsbuildinfo' });
    const steps = 'git mv src/old.ts src/new.ts; git rm src/gone.ts; git commit -m b; tsc; rm dist/lost.js';
    await box.sh(`git init; git add -A; git commit -m a; cd lib; tsc; ${steps}`, { ts: 7 });
    const before = box.read('lib/tsconfig.tsbuildinfo');
    const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: box.base };
    const { code, stdout } = await box.run(STRICT, { cwd: 'lib', env });
    expect(code).toBe(1);
    expect(stdout.match(/^::error .*?(?=::)/gm)).toEqual([
      '::error file=lib/package.json,line=3,col=11,title=Broken entry point',
      '::error file=lib/dist/gone.js,title=Orphaned output',
      '::error file=lib/dist/old.js,title=Unsure file',
      '::error file=lib/dist/lost.js,title=Missing output',
    ]);
    expect(stdout).toContain(
      '\npackage.json:3:11: "main" names dist/old.js, which is stale. Change it to ./dist/new.js.',
    );
    expect(stdout).toContain('1 broken entry point, 1 orphan, 1 unsure file and 1 missing output.');
    expect(stdout).toContain('\nRun clean-dest, then build again.');
    expect(await box.run([...STRICT, '-q'])).toMatchObject({ stdout: '', stderr: expect.stringContaining('lost.js') });
    expect(box.read('lib/tsconfig.tsbuildinfo')).toBe(before);

    expect((await box.run(['-p'])).stdout).toContain('Marked 1 missing output, so that the next build writes it.');
    expect((await box.run(['--check'])).code).toBe(0);
    expect(await box.json(STRICT)).toMatchObject({
      code: 1,
      missing: [{ path: 'lib/dist/lost.js', source: 'lib/src/lost.ts' }],
      brokenEntries: [{ path: 'lib/package.json', line: 3, field: 'main', target: 'lib/dist/old.js', state: 'stale' }],
    });
  },
);

describe('an entry whose file is absent', () => {
  const faultsOf = async (box) => (await box.json(STRICT)).brokenEntries.map(({ message }) => message);

  test.for([
    [{ main: 'dist/gone' }, '"main" names dist/gone.js, which does not exist and has no source.'],
    [{ bin: { tool: 'dist/cli.js' } }, '"bin" names dist/cli.js, which does not exist'],
    [{ exports: { '.': { types: './dist/a.d.ts' } } }, '"exports" names dist/a.d.ts, which does not exist'],
    [{ publishConfig: { types: 'dist/a.d.ts' } }, '"types" names dist/a.d.ts'],
  ])('fails: %j', async ([manifest, message], { box }) => {
    box.write({ ...BUILT, 'package.json': manifest });
    expect(await faultsOf(box)).toEqual([expect.stringContaining(message)]);
  });

  test.for([
    ['its source is not built yet', { main: 'dist/new.js' }],
    ['a script writes it', { browser: 'dist/all.js', scripts: { min: 'terser dist/index.js -o dist/all.js' } }],
    ['a bundler may write it', { module: 'dist/all.js', scripts: { bundle: 'rollup -c' } }],
    ['it is in no output folder', { main: 'lib/index.js' }],
  ])('passes when %s', async ([, manifest], { box }) => {
    box.write({ ...BUILT, ...modules('src/new.ts'), 'package.json': manifest });
    expect(await faultsOf(box)).toEqual([]);
  });

  test('passes before the first build', async ({ box }) => {
    box.write({ ...BUILT, 'package.json': { main: 'dist/gone.js' } });
    box.remove('dist');
    expect(await box.run(STRICT)).toEqual(SILENT);
  });
});

describe('--if-present', () => {
  test.for([[], ['packages/app'], ['--project', 'app'], ['-s', 'src/**/*.ts', '-d', 'dist'], STRICT])(
    'is silent with no build: %j',
    async (args, { box }) => {
      box.write({ 'README.md': 'Only docs.' });
      expect(await box.run([...args, '--if-present'])).toEqual(SILENT);
      expect((await box.run(args)).code).toBe(2);
    },
  );

  test('cleans a build that is there, and reports a broken one', async ({ box }) => {
    expect(await box.json(['--if-present'])).toMatchObject({ code: 0, errors: [] });
    box.write(ONE_ORPHAN);
    expect(await box.json(['--if-present', '-p'])).toMatchObject({ code: 0, removed: ['dist/old.js'] });
    box.write({ 'tsconfig.json': '{ "compilerOptions": ' });
    expect((await box.run(['--if-present'])).code).toBe(2);
  });
});

test('explain knows a missing output, its source and its folder', async ({ box }) => {
  box.write({ 'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true }), ...modules('src/a.ts', 'src/x/b.ts') });
  await box.tsc([], { ts: 7 });
  box.remove('dist/x');
  const explain = async (name, cwd) => (await box.run(['explain', name], { cwd })).stdout;
  const missing = 'is missing: tsconfig.tsbuildinfo says that it was built from src/x/b.ts.\nClean, then build';
  expect(await explain('dist/x/b.js')).toContain(`dist/x/b.js ${missing}`);
  expect(await explain('../dist/x/b.js', 'src')).toContain(missing);
  for (const name of ['src/x/b.ts', 'dist', 'dist/x']) expect(await explain(name)).toContain('Missing: dist/x/b.js.');
  expect(await box.run(['explain', 'dist/c.js'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not exist'),
  });
  await box.run();
  expect(await explain('dist/x/b.js')).toContain('The next build writes it.');
});
