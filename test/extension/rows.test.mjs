import { expect, it } from 'vitest';
import { keptBy } from '../../src/extension/commands/kept';
import { messageOf } from '../../src/extension/view/heading';
import { topRows } from '../../src/extension/view/rows';
import { Project, TSCONFIG } from '../editor/harness/project.mjs';
import { scanOf, scratch, snapshotOf } from './scans.mjs';

const rowsOf = async (project) => topRows(await snapshotOf(await scanOf(project)));
const labelsOf = (rows) => rows.map(({ label, place }) => (place ? `${label} in ${place}` : label));
const numbered = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${index}`);

it('rows are grouped by package, and start with a name', async () => {
  const project = scratch()().build({ lost: ['a'] });
  const ui = new Project(project.path('packages/ui')).build({ live: ['index', 'tables/x'], lost: ['tables/c1'] });
  ui.write({ 'package.json': { name: 'ui' }, 'dist/package.json': { name: 'ui' }, 'dist/logo.svg': '' });
  const rows = await rowsOf(project);
  expect(labelsOf(rows)).toEqual(['ui in packages', 'a.ts in src', 'Needs review']);
  const [source] = rows[0].children();
  expect(labelsOf([source, ...source.children()])).toEqual([
    'c1.ts in src/tables',
    'c1.d.ts in dist/tables',
    'c1.js in dist/tables',
  ]);
  const [unsure] = rows[2].children();
  expect(labelsOf([unsure, ...unsure.children()])).toEqual(['ui in packages', 'logo.svg in dist']);
  expect(unsure.id).not.toBe(rows[0].id);
});

it('a multi-root workspace names the folder, even when only one has rows or problems', async () => {
  const make = scratch();
  const [web, api] = [make('web').build({}), make('api').build({}).write({ 'clean-dest.json': '' })];
  const snapshot = await snapshotOf(await scanOf(web), await scanOf(api));
  const rows = topRows(snapshot);
  expect(labelsOf([...rows, ...rows[0].children()])).toEqual(['api', 'clean-dest.json']);
  expect(messageOf(snapshot)).toContain('no orphans. api: clean-dest.json: is empty');
});

it('Always Keep writes a glob only for a folder that holds no file of another row', async () => {
  const project = scratch()().build({ live: ['index', 'lib/x'], lost: ['lib/old'] });
  project.write({ 'dist/lib/a.svg': '', 'dist/lib/b.svg': '', 'dist/fonts/a.woff': '', 'dist/fonts/b.woff': '' });
  const snapshot = await snapshotOf(await scanOf(project));
  const [old, review] = topRows(snapshot);
  const [fonts, lib] = review.children();
  const kept = (...rows) =>
    keptBy(rows, snapshot).map(({ path }) => path.slice(project.path('dist/').length).replaceAll('\\', '/'));
  expect(kept(review)).toEqual(['fonts/a.woff', 'fonts/b.woff', 'lib/a.svg', 'lib/b.svg']);
  expect(kept(fonts)).toEqual(['fonts']);
  expect(kept(lib)).toEqual(['lib/a.svg', 'lib/b.svg']);
  expect(kept(lib, old)).toEqual(['lib']);
});

it('many orphans are grouped by folder, with no file lost and no id repeated', async () => {
  const project = scratch()().build({
    live: ['a/index', 'a/deep/index', 'b/index'],
    lost: [...numbered('a/m', 15), ...numbered('a/deep/m', 15), ...numbered('b/m', 30), ...numbered('gone/m', 30), 'z'],
  });
  const rows = await rowsOf(project);
  expect(labelsOf(rows)).toEqual(['a in src', 'b in src', 'gone in src', 'z.ts in src']);
  expect(labelsOf(rows[0].children()).slice(0, 2)).toEqual(['deep', 'm0.ts']);
  const all = (level) => level.flatMap((row) => [row, ...all(row.children?.() ?? [])]);
  expect(all(rows).filter(({ kind }) => kind === 'file')).toHaveLength(2 * 91);
  expect(new Set(all(rows).map(({ id }) => id)).size).toBe(all(rows).length);
});

it('a missing folder is one row, however few sources it had', async () => {
  const project = scratch()().build({ lost: ['gone/a', 'gone/deep/b'] });
  const rows = await rowsOf(project);
  expect(labelsOf(rows)).toEqual(['gone in src']);
  expect(labelsOf(rows[0].children())).toEqual(['a.ts', 'b.ts in deep']);
});

it('errors come first when there are files to list too', async () => {
  const project = scratch()().write({
    'package.json': { workspaces: ['a', 'b'] },
    'b/package.json': {},
    'b/tsconfig.json': '{',
  });
  new Project(project.path('a')).build({ lost: ['old'] });
  expect(labelsOf(await rowsOf(project))).toEqual(['tsconfig.json in b', 'old.ts in a/src']);
});

it('many missing outputs are grouped by folder, and a nested workspace folder lists its own', async () => {
  const make = scratch();
  const outer = make('outer').write({ 'package.json': {} });
  const inner = make('outer/inner').write({
    'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, composite: true, lib: ['es5'], types: [] } },
  });
  inner.build({ live: ['index', ...numbered('a/m', 6), ...numbered('b/m', 6)] }).compile('--build');
  for (const folder of ['dist/a', 'dist/b']) inner.remove(folder);
  const rows = topRows(await snapshotOf(await scanOf(outer), await scanOf(inner)));
  expect(labelsOf(rows)).toEqual(['inner']);
  const [group] = rows[0].children();
  expect(labelsOf([group, ...group.children()])).toEqual(['Missing outputs', 'a in dist', 'b in dist']);
  expect(group.children()[0].children()).toHaveLength(12);
});
