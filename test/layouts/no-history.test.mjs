// What can be found with no earlier commit to compare with, as in CI.
import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { inFolder } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const COMMIT = 'git add -A; git commit -qm change --allow-empty';
const SOURCES = modules('src/index.ts', 'src/a.test.ts', 'src/legacy.ts');
const config = (options, exclude) => ({
  'tsconfig.json': tsconfig({ ...SRC_DIST, ...options }, { include: ['src'], exclude }),
});
const STRICT = ['--check', '--strict'];
const CI = { cwd: '../ci' };

/** Builds, changes, and restores the old outputs, with their old times, in a clone of depth 1. */
async function cloneWithCache(box, files, change, build = 'tsc') {
  box.write({ '.gitignore': 'dist\nout\n*.tsbuildinfo\n', ...files });
  const list = 'find . -type f | git check-ignore --stdin';
  await box.sh(`git init -q; ${COMMIT}; ${build}; ${list} > ../cached; xargs touch -d '1 hour ago' < ../cached`, {
    ts: 7,
  });
  await box.sh('tar cf ../cache.tar -T ../cached');
  if (typeof change === 'string') await box.sh(change);
  else box.write(change);
  await box.sh(`${COMMIT}; git clone -q --depth 1 "file://$PWD" ../ci; tar xf ../cache.tar -C ../ci`);
}

describe.runIf(isPosix && process.platform === 'linux')('in a clone of depth 1', () => {
  const INCREMENTAL = { incremental: true };
  const changes = [
    ['maps turned off', { sourceMap: true }, {}, undefined, ['a.test.js.map', 'index.js.map', 'legacy.js.map']],
    ['declarations turned off', { declaration: true }, {}, undefined, ['a.test.d.ts', 'index.d.ts', 'legacy.d.ts']],
    ['tests excluded', {}, {}, ['**/*.test.ts'], ['a.test.js']],
    ['one source excluded', {}, {}, ['src/legacy.ts'], ['legacy.js']],
  ];

  test.for(changes)('build info proves it before the build: %s', async ([, before, after, exclude, stale], { box }) => {
    await cloneWithCache(
      box,
      { 'package.json': { scripts: { build: 'tsc' } }, ...SOURCES, ...config({ ...INCREMENTAL, ...before }) },
      config({ ...INCREMENTAL, ...after }, exclude),
    );
    expect(await box.json(['-p'], CI)).toMatchObject({
      removed: stale.map((name) => `dist/${name}`),
      unsure: [],
      stderr: '',
    });
    await box.sh('tsc', { ts: 7, ...CI });
    expect(await box.run(STRICT, CI)).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test.for(changes)('it is listed after the build: %s', async ([name, before, after, exclude, stale], { box }) => {
    await cloneWithCache(box, { ...SOURCES, ...config(before) }, config(after, exclude));
    await box.sh('tsc', { ts: 7, ...CI });
    const { code, orphans, unsure, stderr } = await box.json(STRICT, CI);
    // Only a map shows by its content that it is left over.
    const isProved = name.startsWith('maps');
    expect([code, isProved ? orphans : unsure]).toEqual([1, stale.map((each) => `dist/${each}`)]);
    expect(/fetch-depth/.test(stderr)).toBe(!isProved);
  });

  const healthy = [
    [
      'an excluded source is imported',
      { ...config({}, ['**/*.test.ts']), 'src/index.ts': 'import "./a.test";' },
      'tsc',
    ],
    [
      'an alias imports it',
      {
        ...config({ paths: { '@/*': ['./src/*'] } }, ['**/*.test.ts']),
        'src/index.ts': 'import "@/b.test";',
        'src/b.test.ts': 'import "./a.test";',
      },
      'tsc',
    ],
    ['flags turn maps and declarations on', config({}), 'tsc --sourceMap --declaration'],
    ['the same in an incremental build', config(INCREMENTAL), 'tsc --sourceMap --declaration'],
    [
      'another tool builds the tests',
      {
        ...config(INCREMENTAL, ['**/*.test.ts']),
        'package.json': { scripts: { pretest: 'esbuild src/*.test.ts --outdir=dist' } },
      },
      'esbuild src/*.test.ts --outdir=dist; tsc',
    ],
  ];
  test.for(healthy)('nothing is said when %s', async ([, files, build], { box }) => {
    await cloneWithCache(box, { ...SOURCES, ...files }, {}, build);
    await box.sh(build, { ts: 7, ...CI });
    expect(await box.run(STRICT, CI)).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test.for([{}, FULL])('a deleted package is unsure: %j', async (options, { box }) => {
    const one = { 'package.json': {}, ...config(options), ...modules('src/index.ts', 'src/util.ts') };
    const files = { 'package.json': {}, ...inFolder('packages/a', one), ...inFolder('packages/b', one) };
    await cloneWithCache(box, files, 'git rm -qr packages/b', 'tsc -p packages/a; tsc -p packages/b');
    const { code, orphans, unsure, stderr } = await box.json(STRICT, CI);
    expect([code, orphans, stderr]).toEqual([1, [], expect.stringContaining('shallow')]);
    expect(unsure).toContain('packages/b/dist/index.js');
  });

  test('so is the tree under a rootDir that was changed', async ({ box }) => {
    await cloneWithCache(
      box,
      { ...SOURCES, ...config({ rootDir: '.', sourceMap: true }) },
      config({ sourceMap: true }),
    );
    await box.sh('tsc', { ts: 7, ...CI });
    const { code, orphans, unsure } = await box.json(STRICT, CI);
    expect([code, [...orphans, ...unsure]]).toEqual([1, expect.arrayContaining(['dist/src/index.js'])]);
  });
});

describe.runIf(isPosix)('an import from outside moves the root', () => {
  const files = {
    'app/package.json': { main: 'dist/index.js' },
    'app/tsconfig.json': tsconfig({ outDir: 'dist' }),
    ...modules('app/src/index.ts', 'app/src/util.ts', 'shared/money.ts'),
  };
  const IMPORT = { 'app/src/index.ts': 'export * from "../../shared/money";' };
  const APP = { cwd: 'app' };

  test('up: the old tree is stale whatever its times, and "main" is told the new path', async ({ box }) => {
    box.write(files);
    await box.tsc([], APP);
    box.write(IMPORT);
    await box.tsc([], APP);
    await box.sh('touch app/dist/*.js');
    expect(await box.json(STRICT, APP)).toMatchObject({
      orphans: ['dist/util.js'],
      unsure: ['dist/index.js'],
      reasons: { 'dist/util.js': 'src/util.ts is now built as dist/app/src/util.js' },
      brokenEntries: [{ field: 'main', replacement: 'dist/app/src/index.js' }],
    });
  });

  test('and down again: the upper tree is stale', async ({ box }) => {
    box.write({ ...files, ...IMPORT });
    await box.tsc([], APP);
    expect(await box.json(['-n'], APP)).toMatchObject({ orphans: [], unsure: [] });
    box.write(files);
    await box.tsc([], APP);
    const { orphans } = await box.json(['-n'], APP);
    expect(orphans).toEqual(['dist/app/src/index.js', 'dist/app/src/util.js', 'dist/shared/money.js']);
  });
});

describe.runIf(isPosix)('a deleted package', () => {
  async function buildAndDelete(box, options) {
    const one = {
      'package.json': {},
      ...config({ composite: true, ...options }),
      ...modules('src/a.ts', 'src/x/b.ts'),
    };
    box.write({
      '.gitignore': 'dist\n*.tsbuildinfo\n',
      'package.json': {},
      ...inFolder('packages/a', one),
      ...inFolder('packages/old/b', one),
    });
    await box.sh(`git init -q; ${COMMIT}; tsc -b packages/a packages/old/b; git rm -qr packages/old; ${COMMIT}`, {
      ts: 7,
    });
  }

  test.for([{}, { tsBuildInfoFile: 'dist/a.tsbuildinfo' }])('leaves nothing behind: %j', async (options, { box }) => {
    await buildAndDelete(box, options);
    const before = box.list();
    expect(await box.json(['--move-to', '../held'])).toMatchObject({ code: 0, unsure: [] });
    expect(fs.readdirSync(box.path('packages'))).toEqual(['a']);
    await box.run(['undo']);
    expect(box.list()).toEqual(before);
  });

  test('its build info goes when it is all that is left, and not while git tracks it', async ({ box }) => {
    await buildAndDelete(box);
    await box.sh('rm -r packages/old/b/dist; git add -f packages/old');
    expect((await box.json(['-n'])).orphans).toEqual([]);
    await box.sh('git reset -q');
    const { stdout } = await box.run(['explain', 'packages/old/b/tsconfig.tsbuildinfo', '--verbose']);
    expect(stdout).toMatch(/is an orphan: the project in packages.old.b was deleted[^]*outputs-stay: clear/);
    expect((await box.json(['-p'])).removed).toEqual(['packages/old/b/tsconfig.tsbuildinfo']);
    expect(box.exists('packages/old')).toBe(false);
  });
});
