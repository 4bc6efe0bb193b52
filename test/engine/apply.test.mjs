import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, vi } from 'vitest';
import { mayHaveUndoHistory, projectFileOf, runsIn } from '../../src/engine/removal/state-folder.ts';
import { historyFolder, LIMITS } from '../../src/engine/removal/undo/history.ts';
import { apply, CleanDestError, plan, undo } from '../../src/index.ts';
import { modules, snapshot } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { manyOrphans, ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const planIn = (box, options) => plan({ cwd: box.cwd, moveTo: '../held', ...options });

describe('between the plan and the removal', () => {
  const mappings = {
    discovered: {},
    declared: { srcRoot: 'src', destRoot: 'dist' },
    'by a function': { srcRoot: 'src', destRoot: 'dist', fileMap: (file) => file.replace('.ts', '.js') },
  };
  for (const [name, options] of Object.entries(mappings)) {
    test(`a source that returns keeps its outputs: ${name}`, async ({ box }) => {
      box.write(ONE_ORPHAN);
      const planned = await planIn(box, options);
      box.write(modules('src/old.ts'));
      const kept = [{ path: box.path('dist/old.js'), reason: 'src/old.ts is back' }];
      expect(await apply(planned)).toMatchObject({ removed: [], kept, errors: [], runId: undefined });
      expect(box.exists('dist/old.js')).toBe(true);
    });
  }

  test('so does one that returns while others are being removed', async ({ box }) => {
    box.write(manyOrphans(20));
    const outcome = await apply(await planIn(box), { onProgress: () => box.write(modules('src/lost0/file9.ts')) });
    expect(outcome.kept).toHaveLength(1);
    expect(box.list('dist/lost0')).toEqual(['file9.js']);
    expect((await undo({ cwd: box.cwd })).restored).toHaveLength(19);
  });

  test.runIf(isPosix).for(['dist/lost0', 'dist'])('%s swapped for a link is not followed', async (folder, { box }) => {
    box.write(manyOrphans(3));
    const planned = await planIn(box);
    fs.renameSync(box.path(folder), box.path('precious'));
    fs.symlinkSync(box.path('precious'), box.path(folder));
    const before = snapshot(box.cwd);
    expect((await apply(planned)).removed).toEqual([]);
    expect(snapshot(box.cwd)).toEqual(before);
  });

  test('a file that has been written is kept, and one that has gone is a success', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/other.js') });
    const planned = await planIn(box);
    box.write({ 'dist/old.js': 'written' });
    box.remove('dist/other.js');
    expect(await apply(planned)).toMatchObject({ removed: [box.path('dist/other.js')], errors: [] });
    expect(box.read('dist/old.js')).toBe('written');
  });
});

describe('the options of a call', () => {
  test('filter chooses orphans, and pick unsure files', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/a.js', 'dist/a.svg', 'dist/b.svg') });
    const isA = (file) => path.basename(file.path).startsWith('a.');
    await apply(await planIn(box), { filter: isA, pick: isA, permanent: true });
    expect([box.list('dist'), box.list('../held')]).toEqual([['b.svg', 'index.js', 'old.js'], []]);
  });

  test('a signal stops between files, and the outcome tells what was done', async ({ box }) => {
    box.write(manyOrphans(50));
    const controller = new AbortController();
    const onProgress = ({ done, total }) => done > 1 && total === 50 && controller.abort();
    const outcome = await apply(await planIn(box), { signal: controller.signal, onProgress });
    expect(outcome).toMatchObject({ aborted: true, errors: [] });
    expect(outcome.removed.length).toBeLessThan(50);
    expect(box.list('../held')).toHaveLength(outcome.removed.length);
    await expect(planIn(box, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('a mistyped option is refused', async ({ box }) => {
    box.write(ONE_ORPHAN);
    await expect(apply(await planIn(box), { dryrun: true })).rejects.toThrow('Did you mean "dryRun"?');
  });

  test('an untrusted folder runs no mapping module, and a trusted one reads it anew', async ({ box }) => {
    box.write(ONE_ORPHAN);
    const options = { srcRoot: 'src', destRoot: 'dist', fileMap: './map.cjs' };
    box.write({ 'map.cjs': `require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = '.ts:.js';` });
    await expect(planIn(box, { ...options, trusted: false })).rejects.toBeInstanceOf(CleanDestError);
    expect(box.exists('ran')).toBe(false);
    expect((await planIn(box, options)).orphans).toHaveLength(1);
    box.write({ 'map.cjs': `module.exports = () => ['dist/index.js', 'dist/old.js'];` });
    expect((await planIn(box, options)).orphans).toHaveLength(0);
  });
});

describe('an injected fault', () => {
  /** Makes a call fail this many times for a path in the project's dist folder. */
  function inject(box, method, code, times) {
    const real = fs.promises[method];
    const calls = { failed: 0 };
    vi.spyOn(fs.promises, method).mockImplementation((file, ...rest) => {
      if (file !== box.path('dist/old.js') || calls.failed >= times) return real(file, ...rest);
      calls.failed += 1;
      return Promise.reject(Object.assign(new Error(code), { code }));
    });
    return calls;
  }

  for (const [method, code] of [
    ['unlink', 'EBUSY'],
    ['link', 'EMFILE'],
    ['link', 'ENFILE'],
  ]) {
    test(`${code} is retried`, async ({ box }) => {
      box.write(ONE_ORPHAN);
      const calls = inject(box, method, code, 2);
      expect((await apply(await planIn(box))).errors).toEqual([]);
      expect([calls.failed, box.list('../held'), box.list('dist')]).toEqual([2, ['dist/old.js'], ['index.js']]);
    });
  }

  test('EBUSY that lasts is reported, and does not stop the rest', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/other.js') });
    inject(box, 'unlink', 'EBUSY', Infinity);
    const { errors } = await apply(await planIn(box));
    expect(errors).toEqual([{ path: box.path('dist/old.js'), message: expect.stringContaining('EBUSY') }]);
    expect([box.list('../held'), box.list('dist')]).toEqual([['dist/other.js'], ['index.js', 'old.js']]);
  });

  test('EXDEV is met with a copy', async ({ box }) => {
    box.write(ONE_ORPHAN);
    for (const method of ['link', 'rename']) inject(box, method, 'EXDEV', Infinity);
    expect((await apply(await planIn(box))).errors).toEqual([]);
    expect(box.read('../held/dist/old.js')).toBe(ONE_ORPHAN['dist/old.js']);
    await undo({ cwd: box.cwd });
    expect(box.read('dist/old.js')).toBe(ONE_ORPHAN['dist/old.js']);
  });

  test('ENOSPC in the undo record removes nothing', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/a.js') });
    for (const call of ['copyFile', 'link']) inject(box, call, 'ENOSPC', Infinity);
    expect(await apply(await planIn(box))).toMatchObject({
      removed: [],
      errors: [{ message: expect.stringContaining('ENOSPC') }],
    });
    expect([box.list('dist').length, fs.readdirSync(historyFolder(box.cwd))]).toEqual([3, []]);
  });
});

describe('the undo history is bounded', () => {
  async function removeOne(box, name, bytes = 1) {
    box.write({ ...ONE_ORPHAN, [name]: '' });
    fs.truncateSync(box.path(name), bytes);
    await apply(await planIn(box, { srcRoot: 'src', destRoot: 'dist' }));
    return runsIn(historyFolder(box.cwd));
  }

  test('by count', async ({ box }) => {
    for (let run = 0; run <= LIMITS.runs; run += 1) await removeOne(box, `dist/${run}.js`);
    expect(runsIn(historyFolder(box.cwd))).toHaveLength(LIMITS.runs);
    expect((await undo({ cwd: box.cwd })).restored).toContain(box.path(`dist/${LIMITS.runs}.js`));
  });

  test('by age', async ({ box }) => {
    const [first] = await removeOne(box, 'dist/a.js');
    const past = new Date(Date.now() - LIMITS.ageMs - 1000);
    fs.utimesSync(first, past, past);
    expect(await removeOne(box, 'dist/b.js')).toHaveLength(1);
  });

  test.runIf(isPosix)('by size, but the newest run stays', async ({ box }) => {
    await removeOne(box, 'dist/a.js');
    expect((await removeOne(box, 'dist/sparse.js', LIMITS.bytes + 1)).map((run) => path.basename(run))).toEqual([
      '00000002',
    ]);
  });
});

describe('undo records are read only where there may be some', () => {
  async function cleanPackage(box) {
    box.write(modules('a/src/live.ts', 'a/dist/live.js', 'a/dist/old.js', 'b/src/live.ts'));
    await apply(await planIn(box, { cwd: box.path('a'), srcRoot: 'src', destRoot: 'dist' }));
  }

  test('in the folder of a run and below it, but not beside it', async ({ box }) => {
    expect(mayHaveUndoHistory(box.path('a'))).toBe(false);
    await cleanPackage(box);
    expect(['a', 'a/src', 'b'].map((name) => mayHaveUndoHistory(box.path(name)))).toEqual([true, true, false]);
  });

  test.runIf(isPosix)('through a link to that folder', async ({ box }) => {
    await cleanPackage(box);
    fs.symlinkSync('a', box.path('link'));
    expect(mayHaveUndoHistory(box.path('link'))).toBe(true);
  });

  test('everywhere, while a run does not name its project', async ({ box }) => {
    await cleanPackage(box);
    fs.rmSync(projectFileOf(runsIn(historyFolder(box.path('a')))[0]));
    expect(['a', 'b'].map((name) => mayHaveUndoHistory(box.path(name)))).toEqual([true, true]);
  });
});
