import fs from 'node:fs';
import { expect } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const map = (...sources) => ({ version: 3, sources });

// Each case adds files that speak for dist/old.js, which is an orphan without them.
const CASES = [
  [{ 'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }) }, /lacks old\.d\.ts/],
  [modules('dist/index.d.ts'), /lacks old\.d\.ts/],
  [{ 'dist/old.js.map': map('../src/index.ts') }, /points to src\/index\.ts, which exists/],
  [{ 'dist/old.js.map': map('../src/old.ts', '../src/b.ts') }, /lists 2 sources/],
  [{ 'dist/old.js.map': map('webpack://app/main.js') }, /which is not part of this build/],
  [
    { 'dist/old.js': `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map('a', 'b')))}` },
    /lists 2/,
  ],
  [
    { 'package.json': { exports: { '.': { import: './dist/old.js' } } }, 'dist/old.js.map': map('../src/old.ts') },
    /"exports" in package\.json/,
  ],
  [{ 'rollup.config.mjs': `export default { output: { file: 'dist/old.js' } };` }, /rollup\.config\.mjs names it/],
  [
    { 'package.json': { scripts: { copy: 'cp lib/*.js dist' } }, 'lib/old.js': 'other' },
    /"copy" script .* from lib\/old\.js/,
  ],
  [modules('src/old.coffee'), /src\/old\.coffee has the same name/],
  [{ 'bin/cli.js': "require('../dist/old');" }, /bin\/cli\.js refers to it/],
  [{ 'dist/index.html': '<script src="old.js">' }, /dist\/index\.html refers to it, and is unsure itself/],
  [{ Makefile: 'babel tools -d dist', 'tools/old.js': '' }, /Makefile may write it from tools\/old\.js/],
  [
    { 'api-extractor.json': { dtsRollup: { publicTrimmedFilePath: '<projectFolder>/dist/old.js' } } },
    /api-extractor\.json names it/,
  ],
  [{ 'dist/old.js': 'if (a) {\n\tb();\n}' }, /not laid out as tsc prints code/],
  [{ 'dist/old.js': 'var t=0;export{t as v};' }, /it looks minified/],
  [{ 'dist/old.js': '/*! library v1 */' }, /a library's banner/],
  [{ 'dist/old.js': 'a();'.repeat(300) }, /looks minified/],
];

for (const [files, reason] of CASES) {
  test(reason.source, async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...files });
    // A file that is newer than its source's folder can be settled by its time, and is then not listed.
    fs.utimesSync(box.path('dist/old.js'), 1, 1);
    const result = await box.json(['--check']);
    expect(result).toMatchObject({ code: 0, orphans: [] });
    expect(result.reasons['dist/old.js']).toMatch(reason);
    expect((await box.run(['explain', 'dist/old.js'])).stdout).toMatch(reason);
  });
}

// Each of these accounts for dist/old.js, which is then not worth a look.
const EXPLAINED = [
  [{ 'public/old.js': ONE_ORPHAN['dist/old.js'] }, /public\/old\.js/],
  [
    { 'package.json': { scripts: { build: 'node gen > src/old.ts && tsc' } }, 'dist/old.js.map': map('../src/old.ts') },
    /script .* generates src\/old\.ts/,
  ],
  [{ '.gitignore': 'src/old.ts' }, /git ignores src\/old\.ts, so a generator may write it/],
];

for (const [files, reason] of EXPLAINED) {
  test(`live: ${reason.source}`, async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...files });
    expect(await box.json(['--check'])).toMatchObject({ code: 0, orphans: [], unsure: [] });
    expect((await box.run(['explain', 'dist/old.js'])).stdout).toMatch(reason);
  });
}

test('a copy of a file from outside the package is live', async ({ box }) => {
  box.write({
    'app/package.json': { name: 'app' },
    'app/tsconfig.json': tsconfig(SRC_DIST),
    ...modules('app/src/index.ts', 'app/dist/index.js', 'app/dist/old.js'),
    ...modules('app/dist/shim.js'),
    ...modules('shared/shim.js'),
  });
  expect(await box.json(['--check'])).toMatchObject({ orphans: ['app/dist/old.js'], unsure: [] });
  expect((await box.run(['explain', 'app/dist/shim.js'])).stdout).toMatch(/name and content of shared\/shim\.js/);
});

test('a folder that repeats the sources may hold more files of a second build', async ({ box }) => {
  const built = (folder, suffix) => modules(...['index', 'a', 'b'].map((name) => `${folder}/${name}${suffix}`));
  box.write({
    ...ONE_ORPHAN,
    ...built('src', '.ts'),
    ...built('dist', '.js'),
    ...built('dist/esm', '.js'),
    ...modules('dist/esm/helpers.js'),
  });
  const result = await box.json(['--check']);
  expect(result.orphans).toEqual(['dist/old.js']);
  expect(result.reasons['dist/esm/helpers.js']).toMatch(/dist\/esm mirrors most of the sources/);
});

test('a package inside the destination came with its own outputs', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, ...modules('dist/pad/left.js'), 'dist/pad/package.json': { name: 'pad' } });
  const result = await box.json(['--check']);
  expect(result.orphans).toEqual(['dist/old.js']);
  expect(result.reasons['dist/pad/left.js']).toMatch(/dist\/pad is a package of its own/);
});

test.runIf(isPosix)('another project may write the output of a deleted source to a shared folder', async ({ box }) => {
  box.write({
    'app/tsconfig.json': tsconfig({ rootDir: 'src', outDir: '../shared' }),
    ...modules('app/src/index.ts', 'app/src/old.ts', 'shared/index.js', 'shared/old.js'),
  });
  await box.sh('git init -q && git add -A && git commit -qm first && git rm -q src/old.ts', { cwd: 'app' });
  const result = await box.json(['--check'], { cwd: 'app' });
  expect(result.orphans).toEqual([]);
  expect(result.reasons['../shared/old.js']).toMatch(/src\/old\.ts was deleted.* is outside this folder/);
});

test('companions share a verdict', async ({ box }) => {
  box.write({
    ...ONE_ORPHAN,
    'dist/old.js.map': map('../src/old.ts'),
    'dist/old.d.ts': '',
    'package.json': { types: 'dist/old.d.ts' },
  });
  expect((await box.json(['-n'])).unsure).toEqual(['dist/old.d.ts', 'dist/old.js', 'dist/old.js.map']);
});

test('a name in package.json counts only as a whole path', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, 'package.json': { files: ['dist', 'dist/*.js', 'other/dist/old.js', 'dist/old.json'] } });
  expect((await box.json(['-n'])).orphans).toEqual(['dist/old.js']);
});

test('a destination that no present source explains is not trusted', async ({ box }) => {
  box.write(ONE_ORPHAN);
  box.remove('dist/index.js');
  expect((await box.json(['-n'])).reasons['dist/old.js']).toMatch(/no source has an output in dist/);
});

test('a package that ships its tests but not its sources keeps its outputs', async ({ box }) => {
  box.write({
    'tsconfig.json': tsconfig({ rootDir: '.', outDir: 'dist' }, {}),
    ...modules('test/a.ts', 'dist/src/a.js'),
  });
  box.write({ 'dist/src/a.js.map': map('../../src/a.ts') });
  expect(await box.json(['-n'])).toMatchObject({ orphans: [], unsure: ['dist/src/a.js', 'dist/src/a.js.map'] });
});

test('a destination outside the folder needs a source map', async ({ box }) => {
  box.write({
    'tsconfig.json': tsconfig({ rootDir: 'src', outDir: '../dist' }),
    ...modules('src/a.ts', '../dist/a.js', '../dist/b.js'),
  });
  expect((await box.json(['-n'])).reasons['../dist/b.js']).toMatch(/is outside this folder/);
  box.write({ '../dist/b.js.map': map('../project/src/b.ts') });
  expect((await box.json(['-n'])).orphans).toEqual(['../dist/b.js', '../dist/b.js.map']);
});

test.runIf(isPosix)('git speaks for a tracked file, and its absence for any', async ({ box }) => {
  box.write(ONE_ORPHAN);
  await box.sh('git init -q');
  expect((await box.json(['-n'])).orphans).toEqual(['dist/old.js']);
  expect((await box.json(['-n'], { env: { PATH: '/nowhere' } })).reasons['dist/old.js']).toMatch(
    /git could not be run/,
  );
  await box.sh('git add dist/old.js');
  expect(await box.json(['-n'])).toMatchObject({ orphans: [], unsure: [] });
  expect((await box.run(['explain', 'dist/old.js'])).stdout).toMatch(/git tracks old\.js and not the live outputs/);
});
