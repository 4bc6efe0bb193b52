import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { apply, plan } from '../../src/index.ts';
import { isCaseSensitive } from '../support/platform.mjs';
import { inFolder, manyOrphans, ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const planIn = (box, options) => plan({ cwd: box.cwd, permanent: true, ...options });
const link = (box, target, name) => fs.symlinkSync(box.path(target), box.path(name), 'junction');

describe('an ignore holds however a path is spelt', () => {
  const cases = [
    ['project', '../link/dist', 'dist/old.js'],
    ['project', '../link/dist', 'dist/o*.js'],
    ['project', 'dist', '../link/dist/old.js'],
    ['project', 'dist', '../link/*/old.js'],
    ['link', '../project/dist', 'dist/*.js'],
    ['project', 'out', 'dist'],
    ['project', 'out', '**/dist/old.js'],
    ['project', 'dist', 'out'],
    ['project', 'dist', 'out/old.*'],
  ];
  test.for(cases)('in %s, -d %s -i %s', async ([folder, destRoot, ignore], { box }) => {
    box.write(ONE_ORPHAN);
    link(box, '.', '../link');
    link(box, 'dist', 'out');
    const options = { cwd: box.path(`../${folder}`), srcRoot: 'src', destRoot };
    expect((await plan(options)).orphans).toHaveLength(1);
    expect((await plan({ ...options, ignore })).orphans).toEqual([]);
  });

  test('in a config on the way to a linked destination, and above a linked project', async ({ box }) => {
    box.write({ ...inFolder('app', ONE_ORPHAN), 'app/clean-dest.json': { ignore: 'dist/old.js' } });
    link(box, '.', '../link');
    expect((await planIn(box, { srcRoot: 'app/src', destRoot: '../link/app/dist' })).orphans).toEqual([]);
    box.write({ 'app/clean-dest.json': {}, 'clean-dest.json': { ignore: 'app/dist/old.js' } });
    link(box, 'app', '../app');
    expect((await plan({ cwd: box.path('../app') })).orphans).toEqual([]);
  });

  test.for(['DIST/Old.js', 'dist/OLD.*'])('%s counts where the disk ignores case', async (ignore, { box }) => {
    box.write(ONE_ORPHAN);
    expect((await planIn(box, { ignore })).orphans).toHaveLength(isCaseSensitive ? 1 : 0);
  });
});

describe('ignores are read again before removal', () => {
  const configs = {
    'app/clean-dest.json': { ignore: 'dist/old.js' },
    'app/package.json': { 'clean-dest': { ignore: 'dist/*.js' } },
    'clean-dest.json': { ignore: 'app/dist' },
  };
  for (const cwd of ['.', 'app']) {
    test.for(Object.keys(configs))(`from %s, for a run in ${cwd}`, async (name, { box }) => {
      box.write(inFolder('app', ONE_ORPHAN));
      const planned = await planIn(box, { cwd: box.path(cwd) });
      box.write({ [name]: configs[name] });
      expect(await apply(planned)).toMatchObject({
        removed: [],
        kept: [{ reason: expect.stringMatching(/^it is ignored by/) }],
      });
    });
  }

  test('from the file that --config names', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, 'config/clean.json': {} });
    const planned = await planIn(box, { config: 'config/clean.json' });
    box.write({ 'config/clean.json': { ignore: 'dist/old.js' } });
    expect((await apply(planned)).removed).toEqual([]);
  });

  test('while other files are being removed', async ({ box }) => {
    box.write(manyOrphans(20));
    const onProgress = () => box.write({ 'clean-dest.json': { ignore: '**/file9.js' } });
    await apply(await planIn(box), { onProgress });
    expect(box.list('dist/lost0')).toEqual(['file9.js']);
  });

  test.for(['', '{ "ignore": ['])('a config that has become %j keeps the files below it', async (text, { box }) => {
    box.write({ ...inFolder('a', ONE_ORPHAN), ...inFolder('b', ONE_ORPHAN) });
    const planned = await planIn(box);
    box.write({ 'a/clean-dest.json': text });
    expect(await apply(planned)).toMatchObject({
      removed: [box.path('b/dist/old.js')],
      kept: [{ path: box.path('a/dist/old.js'), reason: 'a/clean-dest.json is now empty or broken' }],
    });
  });
});
