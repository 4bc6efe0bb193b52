import { expect } from 'vitest';
import { Relevance } from '../../src/engine/unattended/relevance.ts';
import { plan } from '../../src/index.ts';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

test('any change may matter but those to installed packages and to what git writes as it reads', async ({ box }) => {
  box.write(ONE_ORPHAN);
  await box.sh('git init -q');
  const relevance = new Relevance(box.cwd, await plan({ cwd: box.cwd }));
  const heard = [
    'build.js',
    '.gitignore',
    '.output/a.js',
    'node_modules',
    '.git/index',
    '.git/refs/heads/a',
    'sub/.git/HEAD',
  ];
  const unheard = [
    'node_modules/a/b.js',
    '.git/objects/ab/c',
    '.git/index.lock',
    '.git/fsmonitor--daemon/cookies/1',
    '../a',
  ];
  expect([...heard, ...unheard].filter((name) => relevance.mayMatter(box.path(name)))).toEqual(heard);
  relevance.noteError();
  expect(relevance.mayMatter(box.path('node_modules/a/tsconfig.json'))).toBe(true);
});
