import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { apply, plan } from '../../src/index.ts';
import { FULL, modules, snapshot, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { test } from '../support/sandbox.mjs';

const SOURCES = modules('src/a.ts', 'src/b.ts', 'src/Deep/Other.ts');
const COMPOSITE = { ...SRC_DIST, composite: true };

const planOf = (box, options) => plan({ cwd: box.cwd, permanent: true, ...options });
const missingIn = async (box, options) =>
  (await planOf(box, options)).missing.map(({ path }) => path.slice(box.cwd.length + 1).replaceAll('\\', '/'));

describe.for([5, 6, 7])('TypeScript %i', (ts) => {
  test('the next build writes what was lost, and nothing else', async ({ box }) => {
    box.write({
      'tsconfig.json': tsconfig({ ...COMPOSITE, ...FULL, resolveJsonModule: true }, { include: ['src', 'src/*.json'] }),
      ...SOURCES,
      'src/data.json': { a: 1 },
      'src/globals.d.ts': 'declare const VERSION: string;',
    });
    await box.tsc(['-b'], { ts });
    const [built, untouched] = [snapshot(box.cwd), fs.statSync(box.path('dist/a.js')).mtimeMs];
    expect(await missingIn(box)).toEqual([]);

    const lost = ['dist/Deep/Other.js.map', 'dist/b.d.ts', 'dist/data.json'];
    box.remove(...lost);
    expect(await missingIn(box)).toEqual(lost);
    expect(await apply(await planOf(box))).toMatchObject({ marked: lost.map(box.path), errors: [] });
    expect((await planOf(box)).missing.map(({ isMarked }) => isMarked)).toEqual([true, true, true]);
    await box.tsc(['-b'], { ts });
    expect(snapshot(box.cwd)).toEqual(built);
    expect(fs.statSync(box.path('dist/a.js')).mtimeMs).toBe(untouched);
    expect(await missingIn(box)).toEqual([]);
  });

  test('build info with no output folder, and a source that only an import brings in', async ({ box }) => {
    box.write({
      'package.json': { scripts: { clean: 'rm -rf dist', build: 'tsc', release: 'rm -rf dist && tsc' } },
      'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true }, { files: ['src/main.ts'] }),
      'src/main.ts': 'export * from "./b";',
      ...SOURCES,
    });
    await box.tsc([], { ts });
    box.remove('dist');
    expect((await apply(await planOf(box))).marked).toEqual(['dist/b.js', 'dist/main.js'].map(box.path));
    await box.tsc([], { ts });
    expect(box.list('dist')).toEqual(['b.js', 'main.js']);
  });

  test('a lost output of a source that is left out of the inputs, and imported', async ({ box }) => {
    const imported = ['a.mock', 'tests/data', '.hidden/data', 'fixtures/data'];
    box.write({
      'tsconfig.json': tsconfig(
        { ...SRC_DIST, incremental: true },
        { include: ['src'], exclude: ['**/*.mock.ts', 'src/tests'] },
      ),
      'src/main.ts': imported.map((name) => `import './${name}';`).join('\n'),
      ...modules('src/unused.mock.ts', ...imported.map((name) => `src/${name}.ts`)),
    });
    await box.tsc([], { ts });
    expect(await missingIn(box)).toEqual([]);
    for (const output of imported.map((name) => `dist/${name}.js`)) {
      const text = box.read(output);
      box.remove(output);
      expect(await missingIn(box)).toEqual([output]);
      box.write({ [output]: text });
    }
  });

  test('what has not been built yet is not missing', async ({ box }) => {
    box.write({ 'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true }), ...SOURCES });
    await box.tsc(['--noEmit'], { ts });
    expect(await missingIn(box)).toEqual([]);
    await box.tsc([], { ts });
    box.write(modules('src/checked.ts'));
    await box.tsc(['--noEmit'], { ts });
    box.write({ 'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, incremental: true }), ...modules('src/new.ts') });
    expect(await missingIn(box)).toEqual([]);
  });
});

describe('other layouts', () => {
  const layouts = [
    ['no rootDir', { outDir: 'dist', incremental: true }, 'dist/b.js'],
    ['composite with no rootDir', { outDir: 'dist', composite: true }, 'dist/src/b.js'],
    ['no outDir', { incremental: true }, 'src/b.js'],
    ['declarationDir', { ...COMPOSITE, declarationDir: 'types' }, 'types/b.d.ts'],
    ['only declarations', { ...COMPOSITE, emitDeclarationOnly: true }, 'dist/b.d.ts'],
    ['build info elsewhere', { ...COMPOSITE, tsBuildInfoFile: 'node_modules/.cache/state' }, 'dist/b.js'],
    ['tsc -b that is not incremental', SRC_DIST, 'dist/b.js'],
    ['a declared mapping', COMPOSITE, 'dist/b.js', { srcRoot: 'src', destRoot: 'dist' }],
  ];
  test.for(layouts)('%s', async ([, compilerOptions, lost, options], { box }) => {
    box.write({ 'tsconfig.json': tsconfig(compilerOptions), ...SOURCES });
    await box.tsc(['-b']);
    expect(await missingIn(box, options)).toEqual([]);
    box.remove(lost);
    expect(await missingIn(box, options)).toEqual([lost]);
    await apply(await planOf(box, options));
    await box.tsc(['-b']);
    expect(box.exists(lost)).toBe(true);
  });

  test('build info in lower case, as a disk that ignores case gives', async ({ box }) => {
    box.write({ 'tsconfig.json': tsconfig(COMPOSITE), ...SOURCES });
    await box.tsc(['-b'], { ts: 7 });
    box.write({ 'tsconfig.tsbuildinfo': box.read('tsconfig.tsbuildinfo').replace('Deep/Other.ts', 'deep/other.ts') });
    expect(await missingIn(box)).toEqual([]);
    box.remove('dist/Deep/Other.js');
    expect(await missingIn(box)).toEqual(['dist/Deep/Other.js']);
  });

  test.runIf(isPosix)("a linked package's sources are read and not written", async ({ box }) => {
    box.write({
      'package.json': {},
      'tsconfig.json': tsconfig({ rootDir: '.', outDir: 'dist', incremental: true }),
      'src/a.ts': 'export * from "lib";',
      'lib/package.json': { name: 'lib', types: 'index.ts' },
      ...modules('lib/index.ts', 'node_modules/.keep'),
    });
    fs.symlinkSync('../lib', box.path('node_modules/lib'));
    await box.tsc([], { ts: 7 });
    expect([box.list('dist').filter((name) => name.endsWith('.js')), await missingIn(box)]).toEqual([['src/a.js'], []]);
  });
});

describe.runIf(isPosix)('a later step', () => {
  async function build(box, script, files) {
    const all = { ...SOURCES, ...modules('src/a.test.ts', 'src/cli.ts'), ...files };
    box.write({ 'package.json': { scripts: { build: script } }, 'tsconfig.json': tsconfig(COMPOSITE), ...all });
    await box.sh(script, { ts: 7 });
  }

  const steps = [
    ['for f in dist/*.js; do mv "$f" "${f%.js}.cjs"; done'],
    ['mv dist/cli.js dist/cli'],
    ['mkdir bin && mv dist/cli.js bin/tool.js'],
    ['mv dist lib'],
    ['rm dist/*.test.*'],
    ['rm -r dist/Deep'],
    ["find dist -name '*.test.js' -delete"],
    ['node post.js', 'fs.renameSync("dist/cli.js", "tool.js")'],
    [
      'node post.js',
      'for (const n of fs.readdirSync("dist", { recursive: true })) if (/ts$/.test(n)) fs.rmSync("dist/" + n)',
    ],
  ];
  test.for(steps)('%s leaves nothing missing', async ([step, code], { box }) => {
    await build(box, `tsc -b && ${step}`, code && { 'post.js': `const fs = require("fs"); ${code}` });
    expect(await missingIn(box)).toEqual([]);
  });

  test.for(['rm dist/*.test.*', 'for f in dist/*.js; do cp "$f" "${f%.js}.cjs"; done', 'node -e 0'])(
    '%s does not hide a lost output',
    async (step, { box }) => {
      await build(box, `tsc -b && ${step}`);
      box.remove('dist/b.js');
      expect(await missingIn(box)).toEqual(['dist/b.js']);
      expect(await missingIn(box, { ignore: 'dist/b.js' })).toEqual([]);
    },
  );
});

test.for([5, 7])(
  'a source that arrives with an old time is built after a clean: TypeScript %i',
  async (ts, { box }) => {
    box.write({ 'tsconfig.json': tsconfig(COMPOSITE), ...SOURCES, ...modules('elsewhere/moved.ts') });
    await box.tsc(['-b'], { ts });
    fs.renameSync(box.path('src/b.ts'), box.path('src/Deep/b.ts'));
    expect((await apply(await planOf(box))).warnings).toBeUndefined();
    await box.tsc(['-b'], { ts });
    fs.renameSync(box.path('elsewhere'), box.path('src/new'));
    expect((await apply(await planOf(box))).warnings).toMatchObject([{ path: box.path('src/new/moved.ts') }]);
    await box.tsc(['-b'], { ts });
    expect(box.exists('dist/new/moved.js')).toBe(true);
  },
);
