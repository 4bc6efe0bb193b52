import fs from 'node:fs';
import path from 'node:path';
import { describe, expect } from 'vitest';
import { exactSnapshot, listFiles, modules, SRC_DIST, tsconfig, writeFiles } from '../support/files.mjs';
import { hasScratchTrash, isRoot, otherDevice } from '../support/platform.mjs';
import { inFolder, manyOrphans, ONE_ORPHAN, ROOTS } from '../support/projects.mjs';
import { ROOT, test, until } from '../support/sandbox.mjs';

const stateOf = (box) => path.join(box.home, '.local/state/clean-dest');
const recordsOf = (box) =>
  listFiles(stateOf(box))
    .filter((file) => file.endsWith('record.json'))
    .map((file) => path.join(stateOf(box), file));

/** Orphans with a mode, a time, an owner and a link worth keeping. */
function writeParticular(box) {
  box.write({ ...ONE_ORPHAN, ...modules('dist/private/run.js') });
  fs.chmodSync(box.path('dist/private/run.js'), 0o751);
  fs.chmodSync(box.path('dist/private'), 0o710);
  fs.utimesSync(box.path('dist/old.js'), 1_000_000, 1_000_000);
  fs.symlinkSync('nowhere', box.path('dist/link'));
  if (isRoot) fs.chownSync(box.path('dist/old.js'), 1234, 1234);
  return exactSnapshot(box.path('dist'));
}

describe.runIf(hasScratchTrash)('undo', () => {
  test('restores bytes, modes, times and links, even with the trash emptied', async ({ box }) => {
    const before = writeParticular(box);
    await box.run(ROOTS);
    box.remove('../home/.local/share/Trash');
    expect(fs.statSync(path.join(stateOf(box), 'undo')).mode & 0o777).toBe(0o700);
    expect((await box.run(['undo', '--dry-run'])).stdout).toContain('Would restore 3 files');
    expect(box.list('dist')).toEqual(['index.js']);
    expect(await box.run(['undo'])).toMatchObject({ code: 0, stdout: expect.stringContaining('Restored 3 files') });
    expect(exactSnapshot(box.path('dist'))).toEqual(before);
  });

  test.runIf(otherDevice)('works with the state folder on another device', async ({ box, onTestFinished }) => {
    const env = { XDG_STATE_HOME: fs.mkdtempSync(path.join(otherDevice, 'clean-dest-')) };
    onTestFinished(() => fs.rmSync(env.XDG_STATE_HOME, { recursive: true }));
    const before = writeParticular(box);
    expect((await box.json(ROOTS, { env })).removed).toHaveLength(3);
    await box.run(['undo'], { env });
    expect(exactSnapshot(box.path('dist'))).toEqual(before);
  });

  test('goes one run further back each time, past runs that leave no record', async ({ box }) => {
    box.write(ONE_ORPHAN);
    for (const [name, ...args] of [['a'], ['b', '--permanent'], ['c', '--move-to', 'held'], ['index']]) {
      box.write(modules(`dist/${name}.js`));
      await box.run(args);
    }
    const undone = async () => JSON.parse((await box.run(['undo', '--json'])).stdout).restored;
    expect([await undone(), await undone(), await undone()]).toEqual([['dist/c.js'], ['dist/a.js', 'dist/old.js'], []]);
    expect(box.list('held')).toEqual([]);
  });

  test("a run that removes nothing writes nothing, and another project's run is not undone", async ({ box }) => {
    box.write({ ...ONE_ORPHAN, '../other/a': '' });
    await box.run(['-i', 'dist/old.js']);
    expect(fs.readdirSync(box.home)).toEqual([]);
    await box.run();
    expect(await box.run(['undo'], { cwd: '../other' })).toMatchObject({
      code: 0,
      stdout: 'Nothing to undo in this folder.\n',
    });
  });

  test("lists the runs of a monorepo's packages, and undoes any of them from its root", async ({ box }) => {
    box.write({ ...inFolder('a', ONE_ORPHAN), ...inFolder('b', ONE_ORPHAN), ...inFolder('c', ONE_ORPHAN) });
    expect((await box.run(['undo', '--list'])).stdout).toBe('Nothing to undo in this folder.\n');
    for (const cwd of ['a', 'b', 'c']) await box.run([], { cwd });
    const { runs } = JSON.parse((await box.run(['undo', '--list', '--json'])).stdout);
    expect(runs).toMatchObject(['c', 'b', 'a'].map((folder) => ({ folder, files: 1, time: expect.any(String) })));
    const lines = (await box.run(['undo', '--list'], { env: { TZ: 'UTC' } })).stdout.split('\n');
    expect(lines[0]).toBe(`${runs[0].id}  ${runs[0].time.slice(0, 16).replace('T', ' ')}  1 file  c`);
    const undone = async (...args) => JSON.parse((await box.run(['undo', ...args, '--json'])).stdout).restored;
    expect(await undone(runs[1].id)).toEqual(['b/dist/old.js']);
    expect(await undone('a')).toEqual(['a/dist/old.js']);
    expect(await undone()).toEqual(['c/dist/old.js']);
  });

  test('the hint after cleaning another folder works from the current one', async ({ box }) => {
    box.write(inFolder('../other', ONE_ORPHAN));
    const [, hint] = /"clean-dest (.*)"/.exec((await box.run(['../other'])).stdout);
    expect((await box.run(hint.split(' '))).stdout).toContain('Restored 1 file');
  });

  test('never overwrites, and tries again once the way is free', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/other.js') });
    await box.run();
    box.write({ 'dist/old.js': 'new' });
    expect(await box.run(['undo'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/dist\/old\.js: was not restored/),
    });
    expect([box.read('dist/old.js'), box.exists('dist/other.js')]).toEqual(['new', true]);
    expect((await box.run(['undo'])).code).toBe(2);
    box.remove('dist/old.js');
    await box.run(['undo'], { cwd: 'src' });
    expect(box.read('dist/old.js')).toBe(ONE_ORPHAN['dist/old.js']);
  });

  test('restores only inside the recorded destinations', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/deep/a.js'), 'elsewhere/.keep': '' });
    await box.run();
    fs.symlinkSync('../elsewhere', box.path('dist/deep'));
    const [record] = recordsOf(box);
    fs.writeFileSync(record, fs.readFileSync(record, 'utf8').replace('dist/old.js', 'elsewhere/old.js'));
    expect((await box.run(['undo'])).stderr.match(/outside the output folders of that run/g)).toHaveLength(2);
    expect(box.list('elsewhere')).toEqual(['.keep']);
  });

  test('a damaged record is named, and blocks neither cleaning nor earlier runs', async ({ box }) => {
    box.write(ONE_ORPHAN);
    await box.run();
    box.write(modules('dist/second.js'));
    await box.run();
    fs.writeFileSync(recordsOf(box)[1], '{"format":1,"fi');
    box.write(modules('dist/third.js'));
    expect(await box.json()).toMatchObject({ code: 0, removed: ['dist/third.js'] });
    await box.run(['undo']);
    expect(await box.run(['undo'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/record\.json: the undo record is damaged/),
    });
    await box.run(['undo']);
    expect(box.list('dist')).toEqual(['index.js', 'old.js', 'third.js']);
  });

  test('opens a record of format 1, and leaves a later format alone', async ({ box }) => {
    box.write(ONE_ORPHAN);
    await box.run();
    const [record] = recordsOf(box);
    const text = fs
      .readFileSync(path.join(ROOT, 'test/fixtures/undo-record-1.json'), 'utf8')
      .replaceAll('/project', box.cwd);
    writeFiles(path.dirname(record), {
      'record.json': text.replace('"format": 1', '"format": 2'),
      'files/7': 'stored',
    });
    expect((await box.run(['undo'])).stderr).toMatch(/written by a newer Clean Dest/);
    fs.writeFileSync(record, text);
    expect((await box.run(['undo'])).code).toBe(0);
    expect(box.read('dist/gone/a.js')).toBe('stored');
  });

  test.for([
    ['the trash', [], '../home/.local/share/Trash/files'],
    ['the --move-to folder', ['--move-to', 'held'], 'held'],
  ])('gives back what was removed after an edit in %s', async ([, args, folder], { box }) => {
    box.write(ONE_ORPHAN);
    await box.run(args);
    const moved = path.join(folder, box.list(folder)[0]);
    fs.appendFileSync(box.path(moved), '// edited');
    expect((await box.run(['undo'])).code).toBe(0);
    expect(box.read('dist/old.js')).toBe(ONE_ORPHAN['dist/old.js']);
    expect(box.read(moved)).toContain('// edited');
  });

  test('restores from the hard links of an older record, and says when one was edited', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/edited.js') });
    await box.run(['--move-to', 'held']);
    const [file] = recordsOf(box);
    const { format, project, createdAt, movedTo, destinations, folders, files } = JSON.parse(box.read(file));
    const older = files.map(({ path, held, bytes, modifiedMs }) => ({ path, held, bytes, modifiedMs }));
    box.write({ [file]: { format, project, createdAt, movedTo, destinations, folders, files: older } });
    for (const { path: output, held } of files) {
      const saved = path.join(file, '../files', String(held));
      fs.rmSync(saved);
      fs.linkSync(box.path(`held/dist/${path.basename(output)}`), saved);
    }
    box.write({ 'held/dist/edited.js': box.read('held/dist/edited.js').toUpperCase() });
    expect(await box.run(['undo'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/dist\/edited\.js: could not be restored: it was edited after it was removed/),
    });
    expect(box.list('dist')).toEqual(['index.js', 'old.js']);
  });

  test.for([[[]], [ROOTS]])('says so when the source is back and built again (%s)', async ([args], { box }) => {
    box.write({ 'tsconfig.json': tsconfig({ ...SRC_DIST, sourceMap: true }), ...modules('src/a.ts', 'src/b.ts') });
    await box.tsc();
    box.remove('src/b.ts');
    await box.run(args);
    box.write({ 'src/b.ts': 'export const changed = true;' });
    await box.tsc();
    expect(await box.run(['undo'])).toEqual({
      code: 0,
      stdout: '2 files needed no restoring: the source is back and has been built again.\n',
      stderr: '',
    });
    expect(box.read('dist/b.js')).toContain('changed');
    expect((await box.run(['undo'])).stdout).toMatch(/Nothing to undo/);
  });

  test('a file that is older than the returned source is still a conflict', async ({ box }) => {
    box.write(ONE_ORPHAN);
    await box.run();
    box.write({ 'dist/old.js': 'by hand', ...modules('src/old.ts') });
    fs.utimesSync(box.path('dist/old.js'), 1_000_000, 1_000_000);
    expect(await box.run(['undo'])).toMatchObject({ code: 2, stderr: expect.stringMatching(/a different file/) });
  });

  for (const signal of ['SIGKILL', 'SIGINT']) {
    test(`gives back the exact tree after ${signal} in the middle of 5,000 files`, async ({ box }) => {
      box.write(manyOrphans(5000));
      const before = exactSnapshot(box.cwd);
      // The run stalls at its thousandth file until the signal has been sent.
      box.write({
        '../stall.cjs': `const fs = require('fs'); const { rename } = fs.promises; let calls = 0;
          fs.promises.rename = async (...args) => {
            if (++calls === 1000) { console.error('stalled'); await new Promise((go) => { process.once('SIGINT', go); setTimeout(go, 9e4).unref(); process.stdin.resume(); }); process.stdin.destroy(); }
            return rename(...args);
          }; require('module').syncBuiltinESMExports();`,
      });
      const run = box.startCli(['--json'], { env: { NODE_OPTIONS: `-r ${box.path('../stall.cjs')}` } });
      await until(() => expect(run.stderr).toContain('stalled'));
      run.child.kill(signal);
      const { code, stdout } = await run.ended;
      const left = box.list('dist').length - 1;
      expect(left).toBeGreaterThan(3000);
      expect(left).toBeLessThan(4500);
      if (signal === 'SIGINT') expect([code, JSON.parse(stdout).removed.length]).toEqual([2, 5000 - left]);
      expect((await box.run(['undo'])).code).toBe(0);
      expect(exactSnapshot(box.cwd)).toEqual(before);
    });
  }

  for (const mode of [[], ['--permanent'], ['--move-to', '../held']]) {
    test(`two runs at once both succeed ${mode[0] ?? 'in the trash'}`, async ({ box }) => {
      box.write(manyOrphans(1000));
      const before = exactSnapshot(box.cwd);
      const runs = await Promise.all([box.run(mode), box.run(mode)]);
      expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual([
        [0, ''],
        [0, ''],
      ]);
      expect(fs.readdirSync(box.path('dist'))).toEqual(['index.js']);
      if (mode[0] === '--permanent') return;
      expect(mode.length === 0 ? box.trashed() : box.list('../held')).toHaveLength(1000);
      expect([(await box.run(['undo'])).code, (await box.run(['undo'])).code]).toEqual([0, 0]);
      expect(exactSnapshot(box.cwd)).toEqual(before);
    });
  }
});

describe('--move-to', () => {
  test('keeps relative paths, never overwrites, and can be undone', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, 'held/dist/old.js': 'earlier' });
    expect((await box.run(['--move-to', 'held'])).stdout).toContain('Moved 1 file (21 B) to held.');
    expect([box.read('held/dist/old.js'), box.read('held/dist/old.js.2')]).toEqual([
      'earlier',
      ONE_ORPHAN['dist/old.js'],
    ]);
    await box.run(['undo']);
    expect([box.read('held/dist/old.js'), box.read('dist/old.js')]).toEqual(['earlier', ONE_ORPHAN['dist/old.js']]);
  });

  test('is never scanned, and never climbs out of its folder', async ({ box }) => {
    box.write(modules('src/a.ts', '../out/a.js', '../out/b.js'));
    const roots = ['-s', 'src', '-d', '../out'];
    await box.run([...roots, '--move-to', '../out/held']);
    expect(box.exists('../out/held/out/b.js')).toBe(true);
    expect((await box.json([...roots, '-n'])).orphans).toEqual([]);
  });

  test('is not taken for the source of orphans that come back', async ({ box }) => {
    for (const text of ['export const a = 1;\n', 'export const a = 222;\n']) {
      const files = manyOrphans(12);
      for (const name of Object.keys(files).filter((each) => each.includes('lost'))) files[name] = text;
      box.write(files);
      expect((await box.json(['--move-to', 'held'])).removed).toHaveLength(12);
    }
  });

  test("refuses a folder of the project's own", async ({ box }) => {
    box.write(ONE_ORPHAN);
    for (const folder of ['.', 'src', 'src/held', 'dist']) expect((await box.run(['--move-to', folder])).code).toBe(2);
    expect(box.list('dist')).toEqual(['index.js', 'old.js']);
  });

  test.runIf(otherDevice)('keeps modes, times, links and owners across devices', async ({ box, onTestFinished }) => {
    const held = fs.mkdtempSync(path.join(otherDevice, 'clean-dest-'));
    onTestFinished(() => fs.rmSync(held, { recursive: true }));
    const before = writeParticular(box);
    await box.run([...ROOTS, '--move-to', held]);
    const after = exactSnapshot(path.join(held, 'dist'));
    expect(Object.keys(after).sort()).toEqual(['link', 'old.js', 'private', 'private/run.js']);
    for (const name of ['link', 'old.js', 'private/run.js']) expect(after[name]).toBe(before[name]);
    expect(box.list('dist')).toEqual(['index.js']);
  });
});
