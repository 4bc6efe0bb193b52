import path from 'node:path';
import { describe, expect, inject } from 'vitest';
import { isGitBusy } from '../../src/engine/history/git-folder';
import { modules } from '../support/files.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const { git: program, skipped } = inject('reftable');

async function repositoryIn(box) {
  const git = (line) => box.exec(program, line.split(' '));
  const commit = async (files) => {
    box.write(files);
    await git('add -A');
    await git('commit -m change');
  };
  await git('init --ref-format=reftable');
  return { git, commit };
}

describe.skipIf(skipped)('a repository with a reftable', () => {
  test.for(['cherry-pick', 'revert'])('is busy while a %s has a conflict', async (command, { box }) => {
    const { git, commit } = await repositoryIn(box);
    for (const text of ['one', 'two', 'three']) await commit({ 'a.txt': text });
    for (const ending of ['--abort', '--skip']) {
      await expect(git(`${command} HEAD~`)).rejects.toThrow('CONFLICT');
      expect(isGitBusy(box.cwd)).toBe(true);
      await git(`${command} ${ending}`);
      expect(isGitBusy(box.cwd)).toBe(false);
    }
  });

  test('proves a deletion', async ({ box }) => {
    const { commit } = await repositoryIn(box);
    await commit({ ...ONE_ORPHAN, ...modules('src/old.ts'), '.gitignore': 'dist' });
    box.remove('src/old.ts');
    await commit({});
    const env = program === 'git' ? {} : { PATH: path.dirname(program) };
    expect((await box.json(['-n'], { env })).reasons).toEqual({
      'dist/old.js': expect.stringMatching(/was deleted in/),
    });
  });
});
