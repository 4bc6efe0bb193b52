import path from 'node:path';
import { expect } from 'vitest';
import { describeChecked } from '../../src/engine/summaries.ts';
import { apply, listRuns, plan, undo } from '../../src/index.ts';
import { modules } from '../support/files.mjs';
import { inFolder, ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const writePackages = (box, ...names) => names.forEach((name) => box.write(inFolder(name, ONE_ORPHAN)));

const clean = async (box, folder) =>
  (await apply(await plan({ cwd: box.path(folder) }), { moveTo: box.path('../held') })).runId;

test('lists the runs of a folder and its packages, and undoes the one that is named', async ({ box }) => {
  writePackages(box, 'a', 'b', 'c', 'd', '../other');
  const ids = [await clean(box, 'a'), await clean(box, 'b'), await clean(box, '../other'), await clean(box, '.')];
  expect(await listRuns(box.cwd)).toEqual([
    { id: ids[3], time: expect.any(Date), folder: box.cwd, files: 2 },
    { id: ids[1], time: expect.any(Date), folder: box.path('b'), files: 1 },
    { id: ids[0], time: expect.any(Date), folder: box.path('a'), files: 1 },
  ]);
  expect((await undo({ cwd: box.cwd, runId: ids[0] })).restored).toEqual([box.path('a/dist/old.js')]);
  expect((await listRuns(box.cwd)).map(({ id }) => id)).toEqual([ids[3], ids[1]]);
  expect((await listRuns(box.path('b/src'))).map(({ id }) => id)).toEqual([ids[1]]);
});

test("a run's number names it within its own project", async ({ box }) => {
  writePackages(box, '.', 'a');
  await clean(box, 'a');
  await clean(box, '.');
  expect((await undo({ cwd: box.cwd, runId: '00000001' })).restored).toEqual([box.path('dist/old.js')]);
});

test('says what was checked, for any number of output folders', async ({ box }) => {
  const checked = async (folder = '.') => describeChecked(await plan({ cwd: box.path(folder) }));
  box.write({ 'tsconfig.json': ONE_ORPHAN['tsconfig.json'], ...modules('src/a.ts') });
  expect(await checked()).toBe('No files to check in dist');
  writePackages(box, 'a', 'b');
  expect(await checked('a')).toBe('Checked 2 files in dist');
  expect(await checked()).toBe('Checked 4 files in a/dist and b/dist');
  writePackages(box, 'c', path.join('d', 'e'));
  expect(await checked()).toBe('Checked 8 files in 4 output folders');
});
