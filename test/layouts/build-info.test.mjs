import fs from 'node:fs';
import { describe, expect, vi } from 'vitest';
import { apply, plan } from '../../src/index.ts';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const clean = async (box) => apply(await plan({ cwd: box.cwd, permanent: true }));

describe('a file that is no build info is left as it is', () => {
  const files = [
    ['notes.txt', 'Rename "old.ts" on Monday.\n'],
    ['notes.json', '{"version":"1.0.0","main":"old.js"}'],
    ['list.json', '{"fileNames":["./src/old.ts"]}'],
    ['tsconfig.tsbuildinfo', 'notes on "old.ts"'],
    ['tsconfig.tsbuildinfo', '{"fileNames":["./src/old.ts",'],
    ['tsconfig.tsbuildinfo', ''],
  ];
  for (const [name, text] of files) {
    test(`${name}: ${text}`, async ({ box }) => {
      const config = tsconfig({ ...SRC_DIST, incremental: true, tsBuildInfoFile: name });
      box.write({ ...ONE_ORPHAN, 'tsconfig.json': config, [name]: text });
      fs.utimesSync(box.path(name), 1, 1);
      expect(await clean(box)).toMatchObject({ removed: [box.path('dist/old.js')], errors: [] });
      expect(box.read(name)).toBe(text);
    });
  }
});

describe('beside a compiler that writes the build info', () => {
  /** Returns the build info's path, and a later version of it that carries a mark. */
  async function build(box) {
    box.write({
      'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true }),
      ...modules('src/index.ts', 'src/old.ts'),
    });
    await box.tsc();
    box.remove('src/old.ts');
    const newer = JSON.stringify({ ...JSON.parse(box.read('tsconfig.tsbuildinfo')), isNewer: true });
    return { file: box.path('tsconfig.tsbuildinfo'), newer };
  }

  /** Runs `act` each time that the file has just been read. */
  function afterReading(file, act) {
    const { readFile } = fs.promises;
    let reads = 0;
    vi.spyOn(fs.promises, 'readFile').mockImplementation(async (name, ...rest) => {
      const text = await readFile(name, ...rest);
      if (name === file) act((reads += 1));
      return text;
    });
  }

  async function expectBothChanges(box) {
    expect(await clean(box)).toMatchObject({ removed: [box.path('dist/old.js')], errors: [] });
    const { isNewer, fileNames } = JSON.parse(box.read('tsconfig.tsbuildinfo'));
    expect([isNewer, fileNames.includes('./src/old.ts')]).toEqual([true, false]);
    expect(box.list()).toEqual(['dist/index.js', 'src/index.ts', 'tsconfig.json', 'tsconfig.tsbuildinfo']);
  }

  test('a half-written file is waited for', async ({ box }) => {
    const { file, newer } = await build(box);
    afterReading(file, (reads) => reads === 2 && fs.appendFileSync(file, newer.slice(100)));
    fs.writeFileSync(file, newer.slice(0, 100));
    await expectBothChanges(box);
  });

  test('a write after we read it is not lost', async ({ box }) => {
    const { file, newer } = await build(box);
    afterReading(file, (reads) => reads === 1 && fs.writeFileSync(file, newer));
    await expectBothChanges(box);
  });

  test.runIf(isPosix)('nor is one in the instant before we replace it', async ({ box }) => {
    const { file, newer } = await build(box);
    const { renameSync } = fs;
    vi.spyOn(fs, 'renameSync').mockImplementationOnce((from, to) => {
      fs.writeFileSync(file, newer);
      renameSync(from, to);
    });
    await expectBothChanges(box);
  });

  test('nothing is removed while the writer never pauses', async ({ box }) => {
    const { file, newer } = await build(box);
    afterReading(file, (reads) => fs.writeFileSync(file, newer + ' '.repeat(reads)));
    const errors = [{ path: file, message: expect.stringContaining('Try again when the build is done') }];
    expect(await clean(box)).toMatchObject({ removed: [], errors });
  });
});
