import fs from 'node:fs';
import { expect, it } from 'vitest';
import { Renames } from '../../src/extension/model/renames';
import { topRows } from '../../src/extension/view/rows';
import { TSCONFIG } from '../editor/harness/project.mjs';
import { memoryStorage, scanOf, scratch, snapshotOf } from './scans.mjs';

const committed = (...live) =>
  scratch()()
    .build({ live: ['index', ...live] })
    .commit();
const notesOf = async (project) =>
  topRows(await snapshotOf(await scanOf(project))).map(({ label, note }) => `${label}: ${note}`);

it('a source that moved to another folder names that folder', async () => {
  const project = committed('a', 'lib/b');
  project.git('mv', 'src/a.ts', 'src/lib/a.ts');
  expect(await notesOf(project)).toEqual(['a.ts: moved to src/lib']);
});

it('renames made in the editor are followed, also after a reload, as long as the file is still there', async () => {
  const project = committed('old/a', 'old/b');
  const storage = memoryStorage();
  for (const [from, to] of [
    ['src/old/a.ts', 'src/old/c.ts'],
    ['src/old', 'src/new'],
  ]) {
    fs.renameSync(project.path(from), project.path(to));
    await new Renames(storage).add([{ from: project.path(from), to: project.path(to) }]);
  }
  project.remove('src/new/b.ts');
  const { plan } = await scanOf(project);
  const renames = new Renames(storage);
  await renames.prune();
  expect([...new Set(plan.orphans.map((orphan) => renames.retell(orphan, project.root).reason))]).toEqual([
    'src/old/a.ts was renamed to src/new/c.ts',
    'src/old/b.ts was deleted (not committed yet)',
  ]);
  project.write({ 'src/old/a.ts': '' });
  await renames.prune();
  expect(new Renames(storage).formerPaths).toEqual([]);
});

it('a folder whose sources went different ways claims neither', async () => {
  const project = committed('old/a', 'old/b');
  project.git('mv', 'src/old/a.ts', 'src/a.ts');
  project.remove('src/old');
  expect(await notesOf(project.commit())).toEqual(['old: deleted or moved']);
});

it('a stashed source is not called deleted', async () => {
  const project = committed().build({ live: ['draft'] });
  project.git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'stash', '--include-untracked');
  expect(await notesOf(project)).toEqual(['draft.ts: only in a stash']);
});

it('a source that is still there is not called deleted', async () => {
  const project = committed().write({
    'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, sourceMap: true } },
  });
  project.commit().compile();
  const anHourAgo = new Date(Date.now() - 3_600_000);
  fs.utimesSync(project.path('dist/index.js.map'), anHourAgo, anHourAgo);
  project.write({ 'tsconfig.json': TSCONFIG }).commit().compile();
  expect(await notesOf(project)).toEqual(['index.ts: no longer builds this file']);
});

it('with no proof, a source is only not found', async () => {
  expect(await notesOf(scratch()().build({ lost: ['a'] }))).toEqual(['a.ts: not found']);
});
