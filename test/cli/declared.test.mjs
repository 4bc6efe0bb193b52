import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { exactSnapshot, modules } from '../support/files.mjs';
import { hasScratchTrash, isCaseSensitive, isPosix } from '../support/platform.mjs';
import { ONE_ORPHAN, ROOTS } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

describe('what the earlier tool got wrong', () => {
  for (const mode of [[], ['--permanent'], ['--move-to', 'held']]) {
    test(`--dry-run ${mode.join(' ')} changes nothing`, async ({ box }) => {
      box.write(ONE_ORPHAN);
      const before = exactSnapshot(box.base);
      expect(await box.json([...ROOTS, '--dry-run', ...mode])).toMatchObject({
        code: 0,
        orphans: ['dist/old.js'],
        removed: [],
      });
      expect(exactSnapshot(box.base)).toEqual(before);
    });
  }

  test('the outputs of src/(shop)/page.ts are live', async ({ box }) => {
    box.write(modules('src/(shop)/page.ts', 'dist/(shop)/page.js', 'dist/(shop)/page.d.ts', 'dist/shop/page.js'));
    expect((await box.json([...ROOTS, '-p'])).removed).toEqual(['dist/shop/page.js']);
    expect((await box.json(['-s', 'src/(shop)', '-d', 'dist/(shop)', '-p'])).orphans).toEqual([]);
  });
});

describe('refusals', () => {
  const cases = [
    [
      'a mistyped source root',
      ['-s', 'scr', '-d', 'dist'],
      /scr: the source folder does not exist\. Did you mean "src"\?/,
    ],
    [
      'a mistyped source glob',
      ['-s', 'src/**/*.tz', '-d', 'dist'],
      /has no files that match the glob.*--force --dry-run/,
      true,
    ],
    [
      'an empty source root',
      ['-s', 'empty', '-d', 'dist'],
      /empty: the source folder is empty.*--force --dry-run/,
      true,
    ],
    ['swapped roots', ['-s', 'dist', '-d', 'src'], /src: .*look swapped.*--force --dry-run/, true],
    ['the source root as destination', ['-s', 'src', '-d', 'src'], /is or contains the source folder/],
    ['a destination around the sources', ['-s', 'dist/inner', '-d', 'dist'], /is or contains the source folder/],
    ['the current folder', ['-s', '../other', '-d', '.'], /is or contains the current folder/],
    ['the home folder', ['-s', 'src', '-d', '../home'], /is or contains the home folder/],
    ['the root of the file system', ['-s', 'src', '-d', '/', '--dry-run'], /is the root of a file system/],
    ['a file as destination', ['-s', 'src', '-d', 'dist/old.js'], /is a file/],
    ['node_modules', ['-s', 'src', '-d', 'node_modules/a'], /is inside node_modules or \.git/],
    ['a base pattern outside', [...ROOTS, '--base-pattern', 'src/**'], /matches nothing in the output folder/],
  ];
  for (const [name, args, message, canBeForced] of cases) {
    test(name, async ({ box }) => {
      box.write({ ...ONE_ORPHAN, ...modules('empty/.gitkeep', 'dist/inner/a.ts', '../other/a.ts') });
      const before = exactSnapshot(box.base);
      expect(await box.run([...args, '-p'])).toMatchObject({
        code: 2,
        stdout: '',
        stderr: expect.stringMatching(message),
      });
      expect((await box.run([...args, '--force', '-n'])).code).toBe(canBeForced ? 0 : 2);
      expect(exactSnapshot(box.base)).toEqual(before);
    });
  }

  test.runIf(isPosix)('a destination that is a link to the sources', async ({ box }) => {
    box.write(modules('src/a.ts'));
    fs.symlinkSync('src', box.path('dist'));
    expect((await box.run(ROOTS)).stderr).toMatch(/is or contains the source folder/);
  });

  const misplaced = [
    [
      'swapped roots',
      ['-s', 'dist', '-d', 'src'],
      modules('src/a.ts', 'dist/a.js', 'src/App.vue', 'src/a.svg', 'dist/a.svg'),
    ],
    [
      'swapped Babel roots',
      ['-s', 'lib', '-d', 'src'],
      { ...modules('src/a.js', 'lib/a.js', 'src/a.css'), 'package.json': { scripts: { build: 'babel src -d lib' } } },
    ],
    [
      'a source root one level too high',
      ['-s', '.', '-d', 'dist'],
      modules('src/a.ts', 'dist/a.js', 'README.md', 'dist/README.md'),
    ],
  ];
  for (const [name, args, files] of misplaced) {
    test(`${name} lose nothing when one file has a namesake`, async ({ box }) => {
      box.write(files);
      const result = await box.json([...args, '-p']);
      expect(result.removed).toEqual([]);
      expect(Object.values(result.reasons).join()).toContain('check the roots');
    });
  }
});

describe('candidates', () => {
  const files = modules('src/a.ts', 'dist/a.js', 'dist/b.js', 'dist/deep/c.txt', 'dist/.env', 'dist/.cache/d.js');
  const never = modules('dist/node_modules/e.js', 'dist/.git/f', 'dist/g.tsbuildinfo', 'outside.js');
  const cases = [
    [[], ['dist/b.js', 'dist/deep/c.txt']],
    [['--base-pattern', 'dist/*'], ['dist/b.js']],
    [['--base-pattern', './dist/deep'], ['dist/deep/c.txt']],
    [['--base-pattern', '**/*.js'], ['dist/b.js']],
    [['--base-pattern', 'dist/.cache/**'], ['dist/.cache/d.js']],
    [
      ['--base-pattern', 'dist/{.*,.*/**,node_modules/**}'],
      ['dist/.cache/d.js', 'dist/.env'],
    ],
    [['-i', 'dist/b.js', '-i', 'nothing;dist/deep'], []],
    [['-i', '**/*.txt'], ['dist/b.js']],
    [['-i', 'dist\\deep\\*.txt'], ['dist/b.js']],
  ];
  for (const [args, orphans] of cases) {
    test(args.join(' ') || 'by default', async ({ box }) => {
      box.write({ ...files, ...never });
      expect(await box.json([...ROOTS, '-n', ...args])).toMatchObject({ code: 0, orphans, unsure: [] });
    });
  }

  test('a missing destination is nothing to do, and one outside the folder is cleaned', async ({ box }) => {
    box.write(modules('src/a.ts', '../out/a.js', '../out/b.js', '../out/static/c.js'));
    expect(await box.json(ROOTS)).toMatchObject({ code: 0, orphans: [] });
    expect((await box.json(['-s', 'src', '-d', '../out', '-i', '**/static/**', '-p'])).removed).toEqual([
      '../out/b.js',
    ]);
  });

  test('several source roots explain one destination', async ({ box }) => {
    box.write(modules('one/a.ts', 'two/b.ts', 'two/b.test.ts', 'dist/a.js', 'dist/b.js', 'dist/b.test.js'));
    const result = await box.json(['-s', 'one', '-s', 'two/**/*.ts', '-s', '!**/*.test.ts', '-d', 'dist', '-n']);
    expect(result.orphans).toEqual(['dist/b.test.js']);
  });

  test.runIf(isPosix)('a link in the destination is not followed, and one among the sources is', async ({ box }) => {
    box.write(modules('src/a.ts', 'shared/b.ts', 'dist/a.js', 'dist/shared/b.js', 'vendor/precious.js'));
    fs.symlinkSync('../shared', box.path('src/shared'));
    fs.symlinkSync('../vendor', box.path('dist/vendor'));
    expect((await box.json([...ROOTS, '-p'])).removed).toEqual(['dist/vendor']);
    expect(box.list('vendor')).toEqual(['precious.js']);
  });

  test('names are equal after Unicode normalisation', async ({ box }) => {
    box.write(modules('src/caf\u00e9/\u00e9.ts', 'dist/cafe\u0301/e\u0301.js'));
    expect(await box.json([...ROOTS, '-n'])).toMatchObject({ code: 0, orphans: [], unsure: [] });
  });

  test.runIf(isCaseSensitive)('a name that differs by case is unsure until the right one is built', async ({ box }) => {
    box.write(modules('src/ui/Button.ts', 'dist/UI/button.js'));
    expect(await box.json([...ROOTS, '-n'])).toMatchObject({ orphans: [], unsure: ['dist/UI/button.js'] });
    box.write(modules('dist/ui/Button.js'));
    expect(await box.json([...ROOTS, '-n'])).toMatchObject({ orphans: ['dist/UI/button.js'], unsure: [] });
  });
});

describe('removal', () => {
  test.runIf(hasScratchTrash)('goes to the trash, and takes only the folders that it emptied', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/gone/deep/a.js') });
    fs.mkdirSync(box.path('dist/empty'));
    await box.run(ROOTS);
    expect(box.trashed()).toEqual(['dist/gone/deep/a.js', 'dist/old.js']);
    expect(fs.readdirSync(box.path('dist')).sort()).toEqual(['empty', 'index.js']);
  });

  test('never takes the destination itself', async ({ box }) => {
    box.write(modules('src/a.ts', 'dist/b.js'));
    await box.run([...ROOTS, '--force', '-p']);
    expect(fs.readdirSync(box.path('dist'))).toEqual([]);
  });

  for (const mode of [[], ['--permanent'], ['--move-to', 'held']]) {
    test.runIf(hasScratchTrash)(`takes names for data ${mode[0] ?? 'in the trash'}`, async ({ box }) => {
      const odd = [
        '*.js',
        '[ab].js',
        '{a,b}.js',
        '!a.js',
        'q"uote.js',
        'back\\slash.js',
        'new\nline.js',
        '-rf',
        '100%.js',
      ];
      box.write(modules('src/a.ts', 'src/b.ts', 'dist/a.js', 'dist/b.js', ...odd.map((name) => `dist/${name}`)));
      expect(await box.json([...ROOTS, ...mode])).toMatchObject({ code: 0, errors: [] });
      expect(box.list('dist')).toEqual(['a.js', 'b.js']);
    });
  }

  test.runIf(isPosix)('keeps the outputs of a source folder that cannot be read', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('src/secret/a.ts', 'dist/secret/a.js') });
    fs.chmodSync(box.path('src/secret'), 0);
    const result = await box.runUnprivileged([...ROOTS, '-p']);
    fs.chmodSync(box.path('src/secret'), 0o755);
    expect(result).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/src\/secret: cannot be read: permission denied/),
    });
    expect(box.list('dist')).toEqual(['index.js', 'secret/a.js']);
  });
});
