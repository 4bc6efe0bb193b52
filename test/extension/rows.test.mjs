import { expect, it } from 'vitest';
import { topRows } from '../../src/extension/view/rows';
import { Project } from '../editor/harness/project.mjs';
import { scanOf, scratch, snapshotOf } from './scans.mjs';

const rowsOf = async (project) => topRows(await snapshotOf(await scanOf(project)));
const labelsOf = (rows) => rows.map(({ label }) => label);
const numbered = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${index}`);

it('a few orphans are listed by source, whichever package they are in', async () => {
  const project = scratch()().build({ lost: ['a'] });
  new Project(project.path('tool')).build({ lost: ['b'] });
  expect(labelsOf(await rowsOf(project))).toEqual(['src/a.ts', 'tool/src/b.ts']);
});

it('many orphans are grouped by folder, with no file lost and no id repeated', async () => {
  const project = scratch()().build({
    live: ['a/index', 'a/deep/index', 'b/index'],
    lost: [...numbered('a/m', 15), ...numbered('a/deep/m', 15), ...numbered('b/m', 30), ...numbered('gone/m', 30), 'z'],
  });
  const rows = await rowsOf(project);
  expect(labelsOf(rows)).toEqual(['src/a', 'src/b', 'src/gone', 'src/z.ts']);
  expect(labelsOf(rows[0].children()).slice(0, 2)).toEqual(['deep', 'm0.ts']);
  const all = (level) => level.flatMap((row) => [row, ...all(row.children?.() ?? [])]);
  expect(all(rows).filter(({ kind }) => kind === 'file')).toHaveLength(2 * 91);
  expect(new Set(all(rows).map(({ id }) => id)).size).toBe(all(rows).length);
});

it('a missing folder is one row, however few sources it had', async () => {
  const project = scratch()().build({ lost: ['gone/a', 'gone/deep/b'] });
  const rows = await rowsOf(project);
  expect(labelsOf(rows)).toEqual(['src/gone']);
  expect(labelsOf(rows[0].children())).toEqual(['a.ts', 'deep/b.ts']);
});

it('errors come first when there are files to list too', async () => {
  const project = scratch()().write({
    'package.json': { workspaces: ['a', 'b'] },
    'b/package.json': {},
    'b/tsconfig.json': '{',
  });
  new Project(project.path('a')).build({ lost: ['old'] });
  expect(labelsOf(await rowsOf(project))).toEqual(['b/tsconfig.json', 'a/src/old.ts']);
});
