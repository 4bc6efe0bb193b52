import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { expect, vi } from 'vitest';
import { hashedName } from '../../src/engine/evidence/chunks/hashed-name.ts';
import { LIMITS } from '../../src/engine/support/limits.ts';
import { apply, plan } from '../../src/index.ts';
import { built, NEW, OLD, twoBuilds } from '../support/chunks.mjs';
import { test } from '../support/sandbox.mjs';

test.for([
  ['main-B7x2_a-c.js', 'main-', '.js'],
  ['my-page-BQ7XK2MZ.css.map.gz', 'my-page-', '.css'],
  ['page-Bo_df8b9.js', 'page-', '.js'],
  ['photo-3f2a9c1d-Bq7xK2mZ.png', 'photo-3f2a9c1d-', '.png'],
  ['types-Bq7xK2mZ.d.mts', 'types-', '.d.mts'],
  ['12.3f2a9c1d.chunk.js.LICENSE.txt', '12.', '.chunk.js'],
  ['main.3f2a9c1d.map', 'main.', '.map'],
  ['3f2a9c1d3f2a9c1d3f2a.svg', '', '.svg'],
])('%s has a hash', ([name, start, ending]) => expect(hashedName(name)).toMatchObject({ start, ending }));

test.for(
  'a-bug_test.js a-polyfill.js a-DarkMode.svg a-Original.png a-backup01.js a-1024x768.png a-20240131.csv a.faced.js toBase64.js jquery-3.7.1.min.js'.split(
    ' ',
  ),
)('%s has none', (name) => expect(hashedName(name)).toBeUndefined());

test.for([
  ['base64url', 8],
  ['hex', 8],
  ['hex', 20],
])('fewer than 1 in 100 %s hashes of length %i are taken for words', ([alphabet, length]) => {
  const hashes = Array.from({ length: 20_000 }, (_, at) =>
    createHash('sha1').update(`${at}`).digest(alphabet).slice(0, length),
  );
  const missed = hashes.filter((hash) => hashedName(`main-${hash}.js`)?.hash !== hash);
  expect(missed.length).toBeLessThan(hashes.length / 100);
});

test('a chunk stays if a build brought its hash back after the plan, without writing it again', async ({ box }) => {
  twoBuilds(box);
  const planned = await plan({ cwd: box.cwd });
  expect(planned.orphans).toMatchObject([{ path: box.path(OLD) }]);
  box.write({ 'static/app.js': OLD });
  expect((await apply(planned, { permanent: true })).removed).toEqual([]);
});

test('a search that reaches its limit keeps the chunk', async ({ box, onTestFinished }) => {
  twoBuilds(box);
  const { referringFiles } = LIMITS;
  onTestFinished(() => void Object.assign(LIMITS, { referringFiles }));
  LIMITS.referringFiles = 2;
  expect(await plan({ cwd: box.cwd })).toMatchObject({
    orphans: [],
    unsure: [{ reason: expect.stringMatching(/too many/) }],
  });
});

test('no chunk is read twice, and none where no name has two versions', async ({ box }) => {
  twoBuilds(box);
  built(box, 30, { [OLD]: 'PIN2PIN2', 'static/pin-PIN2PIN2.svg': '' });
  const opened = vi.spyOn(fs, 'openSync');
  const chunksRead = () => opened.mock.calls.map(([file]) => String(file)).filter((file) => /-\w{8}\.\w+$/.test(file));
  expect((await plan({ cwd: box.cwd, keepFor: '1d' })).orphans).toHaveLength(2);
  expect(chunksRead().sort()).toEqual([NEW, OLD].map(box.path));

  box.remove(OLD);
  opened.mockClear();
  await plan({ cwd: box.cwd });
  expect(chunksRead()).toEqual([]);
});

test('the library refuses a number for keepFor', async ({ box }) => {
  twoBuilds(box);
  await expect(plan({ cwd: box.cwd, keepFor: 7 })).rejects.toThrow(/a number and a unit/);
});
