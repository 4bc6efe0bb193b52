import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { modules, snapshot } from '../support/files.mjs';
import { hasScratchTrash } from '../support/platform.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { CLI, test } from '../support/sandbox.mjs';

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;

/** Runs the command with a small disk of its own mounted on a folder. */
function runWithSmallDisk(box, folder, args) {
  fs.mkdirSync(box.path(folder), { recursive: true });
  const line = `mount -t tmpfs -o size=64k none '${folder}' && '${process.execPath}' '${CLI}' ${args}; code=$?; find '${folder}' -type f; exit $code`;
  return box.start('unshare', ['-rm', 'sh', '-c', line]).ended;
}

describe.runIf(hasScratchTrash)('no file is lost', () => {
  test('to an unusable trash', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, '../home/.local/share/Trash': 'a file' });
    expect(await box.run()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/dist\/old\.js: could not be moved to the trash.*--permanent/),
    });
    expect(box.exists('dist/old.js')).toBe(true);
    expect((await box.run(['undo'])).stdout).toMatch(/Nothing to undo/);
  });

  test('to a state folder that cannot be written', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, '../home/.local/state': 'a file' });
    expect(await box.run()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/undo record could not be written.*Nothing was removed/),
    });
    expect(box.exists('dist/old.js')).toBe(true);
  });

  for (const mode of [[], ['--permanent'], ['--move-to', 'held']]) {
    test(`to a read-only folder, and the rest goes ${mode[0] ?? 'to the trash'}`, async ({ box }) => {
      box.write({ ...ONE_ORPHAN, ...modules('dist/locked/a.js') });
      fs.chmodSync(box.path('dist/locked'), 0o555);
      const result = await box.runUnprivileged(mode);
      fs.chmodSync(box.path('dist/locked'), 0o755);
      expect(result).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/dist\/locked\/a\.js: could not be removed: permission denied/),
      });
      expect(box.list('dist')).toEqual(['index.js', 'locked/a.js']);
    });
  }

  for (const [folder, args] of [
    ['../home/.local/state', ''],
    ['../home/.local/share', ''],
    ['../held', '--move-to ../held'],
  ]) {
    test.runIf(canMount)(`to a full disk under ${folder}`, async ({ box }) => {
      box.write({ ...ONE_ORPHAN, 'dist/old.js': 'line\n'.repeat(100_000) });
      const before = snapshot(box.cwd);
      const result = await runWithSmallDisk(box, folder, args);
      expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(/no space left on the disk/) });
      if (args) expect(result.stdout).not.toContain('held/');
      expect(snapshot(box.cwd)).toEqual(before);
    });
  }
});

describe.runIf(hasScratchTrash)('nothing of ours lands in the project', () => {
  for (const folder of ['.', 'dist']) {
    test.runIf(canMount)(`when ${folder} is a mount of its own`, async ({ box }) => {
      box.write(ONE_ORPHAN);
      const mount = `cp -a ${folder} ../copy && mount -t tmpfs none ${folder} && cd "$PWD" && cp -a ../copy/. ${folder}`;
      const line = `${mount} && '${process.execPath}' '${CLI}' >&2 && find . -type f -o -name '.?*' | sort`;
      const { stdout } = await box.start('unshare', ['-rm', 'sh', '-c', line]).ended;
      expect(stdout.split('\n')).toEqual(['./dist/index.js', './src/index.ts', './tsconfig.json', '']);
      expect(box.trashed()).toEqual(['dist/old.js']);
    });
  }

  test.for([
    ['snap/code/227/.local/share', 'XDG_DATA_HOME_VSCODE_SNAP_ORIG'],
    ['.var/app/com.visualstudio.code/data', 'HOST_XDG_DATA_HOME'],
  ])("the desktop's trash is used, and not the one in %s", async ([folder, original], { box }) => {
    const env = { XDG_DATA_HOME: `${box.home}/${folder}` };
    box.write(ONE_ORPHAN);
    await box.run([], { env: { ...env, [original]: '' } });
    expect(box.trashed()).toEqual(['dist/old.js']);
    box.write(ONE_ORPHAN);
    await box.run([], { env: { ...env, [original]: `${box.home}/data` } });
    expect(box.list('../home/data/Trash/files')).toHaveLength(1);
  });

  const variables = [{ HOME: '' }, { XDG_DATA_HOME: 'data', XDG_STATE_HOME: 'state' }];
  for (const env of variables) {
    test(`with ${JSON.stringify(env)}`, async ({ box }) => {
      // The account's own home folder stands in for an empty HOME, and must be the scratch one too.
      const account = `require('node:os').userInfo = () => ({ homedir: ${JSON.stringify(box.home)} });`;
      box.write({ ...ONE_ORPHAN, '../account.cjs': account });
      const run = (...args) => box.start(process.execPath, ['-r', '../account.cjs', CLI, ...args], { env }).ended;
      expect(await run()).toMatchObject({ code: 0, stderr: '' });
      expect(box.list()).toEqual(['dist/index.js', 'src/index.ts', 'tsconfig.json']);
      expect(box.trashed()).toEqual(['dist/old.js']);
      expect(await run('undo')).toMatchObject({ code: 0 });
      expect(box.exists('dist/old.js')).toBe(true);
    });
  }
});
