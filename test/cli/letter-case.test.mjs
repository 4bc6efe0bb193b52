import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { hasScratchTrash, isCaseSensitive } from '../support/platform.mjs';
import { test } from '../support/sandbox.mjs';

/** What a disk that ignores case leaves after src/utils/anchor.ts became src/Utils/Anchor.ts. */
const RENAMED = {
  'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
  ...modules('src/index.ts', 'dist/index.js', 'dist/index.d.ts'),
  ...modules('src/Utils/Anchor.ts', 'dist/utils/anchor.js', 'dist/utils/anchor.d.ts'),
};
const BEFORE = ['index.d.ts', 'index.js', 'utils/anchor.d.ts', 'utils/anchor.js'];
const AFTER = ['Utils/Anchor.d.ts', 'Utils/Anchor.js', 'index.d.ts', 'index.js'];

describe.runIf(hasScratchTrash)("a source's only output, in another letter case", () => {
  test('is renamed, and undo renames it back', async ({ box }) => {
    box.write(RENAMED);
    expect(await box.run(['--check'])).toMatchObject({ code: 0, stdout: expect.stringContaining('A clean renames 2') });
    expect(await box.run(['--check', '--strict'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('misnamed'),
    });
    expect((await box.run(['explain', 'dist/utils/anchor.js'])).stdout).toContain('renames it to dist/Utils/Anchor.js');
    expect(box.list('dist')).toEqual(BEFORE);

    expect((await box.run()).stdout).toContain('dist/utils/anchor.js -> dist/Utils/Anchor.js');
    expect([box.list('dist'), fs.readdirSync(box.path('dist')).includes('utils'), box.trashed()]).toEqual([
      AFTER,
      false,
      [],
    ]);
    expect((await box.run(['undo'])).stdout).toContain('Restored 2 files');
    expect([box.list('dist'), fs.readdirSync(box.path('dist')).includes('Utils')]).toEqual([BEFORE, false]);
  });

  test('keeps its new name on undo once the build has rewritten it', async ({ box }) => {
    box.write(RENAMED);
    await box.run();
    await box.tsc([], { ts: 7 });
    expect(await box.run(['undo'])).toMatchObject({ code: 0, stdout: expect.stringContaining('needed no restoring') });
    expect(box.list('dist')).toEqual(AFTER);
  });

  test.for([5, 7])('gets the content of a fresh build from TypeScript %i', async (ts, { box }) => {
    box.write({ 'tsconfig.json': tsconfig({ ...SRC_DIST, composite: true, sourceMap: true }), ...modules('src/a.ts') });
    await box.tsc(['-b'], { ts });
    fs.renameSync(box.path('src/a.ts'), box.path('src/A.ts'));
    expect((await box.json()).renamed).toHaveLength(3);
    await box.tsc(['-b'], { ts });
    expect([box.list('dist'), box.read('dist/A.js')]).toEqual([
      ['A.d.ts', 'A.js', 'A.js.map'],
      expect.stringContaining('sourceMappingURL=A.js.map'),
    ]);
  });

  const bundleMap = { version: 3, sources: ['../src/shop.ts', '../src/index.ts'], mappings: '' };
  test.runIf(isCaseSensitive).for([
    ['git tracks it', { 'dist/Shop.js': 'mine' }, 'git init -q; git add -A; git commit -qm a'],
    ['a script may write it', { 'dist/Shop.js': 'mine', 'package.json': { scripts: { bundle: 'node bundle.js' } } }],
    ['it is a bundle', { 'dist/Shop.js': '//# sourceMappingURL=Shop.js.map', 'dist/Shop.js.map': bundleMap }],
    ['it is no copy of its namesake', { 'dist/Shop.css': 'mine', 'src/shop.css': 'other' }],
    ['it is among the sources', { 'src/Shop.js': 'mine', 'tsconfig.json': tsconfig({}) }],
  ])('is left alone when %s', async ([, files, prepare = 'true'], { box }) => {
    box.write({
      'tsconfig.json': tsconfig(SRC_DIST),
      ...modules('src/index.ts', 'dist/index.js', 'src/shop.ts'),
      ...files,
    });
    await box.sh(prepare);
    const before = box.list();
    expect([(await box.run()).code, box.list()]).toEqual([0, before]);
  });
});
