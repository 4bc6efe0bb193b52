// What only macOS or Windows would do, with the system's answers injected. test/platforms runs what can be run.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, onTestFinished, vi } from 'vitest';
import { Output } from '../../cli/terminal';
import { FolderWatcher } from '../../cli/watch/folder-watcher';
import { gitBytes } from '../../src/engine/history/git';
import { Relevance } from '../../src/engine/unattended/relevance';
import { modules } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

test('output goes on when fstat fails on it', () => {
  vi.spyOn(fs, 'fstatSync').mockImplementation(() => {
    throw Object.assign(new Error('bad file descriptor'), { code: 'EBADF' });
  });
  const write = vi.spyOn(fs, 'writeSync').mockImplementation((_, bytes) => bytes.length);
  new Output(1).line(['red', 'text']);
  expect(String(write.mock.calls[0][1])).toBe('text\n');
});

test('where one handle watches a tree, a linked folder in it gets its own', async ({ box }) => {
  box.write(modules('../shared/deep/a.ts', 'dist/a.js'));
  fs.symlinkSync(box.path('../shared'), box.path('src'), 'junction');
  const watch = vi.spyOn(fs, 'watch').mockImplementation(() => ({ on() {}, close() {} }));
  await new FolderWatcher(() => {}, true).update(new Relevance(box.cwd));
  expect(watch.mock.calls.map(([folder, { recursive }]) => [folder, recursive])).toEqual([
    [box.cwd, true],
    [box.path('src'), true],
  ]);
});

describe.runIf(fs.existsSync('/usr/bin/git'))('on a Mac', () => {
  test('/usr/bin/git is run only once the developer tools are there', async ({ box }) => {
    vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
    vi.stubEnv('PATH', '/usr/bin');
    onTestFinished(() => vi.unstubAllEnvs());
    const version = () => gitBytes({ top: box.cwd, args: ['version'] });
    const spawnSync = vi.spyOn(childProcess, 'spawnSync').mockReturnValue({ status: 2, stdout: '' });
    await expect(version()).rejects.toThrow('xcode-select --install');
    spawnSync.mockReturnValue({ status: 0, stdout: `${box.path('tools')}\n` });
    await expect(version()).rejects.toThrow('xcode-select --install');
    box.write({ 'tools/usr/bin/git': '' });
    expect(String(await version())).toMatch(/^git version/);
  });
});
