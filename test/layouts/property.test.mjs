import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { apply, plan } from '../../src/index.ts';
import { modules, snapshot, tsconfig, writeFiles } from '../support/files.mjs';
import { Sandbox } from '../support/sandbox.mjs';

const seed = Number(process.env.PROPERTY_SEED ?? 20261221);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 25);

const folder = fc.constantFrom('', 'a/', 'a/b/', '(shop)/', 'chart.js/', 'with space/');
const stem = fc.constantFrom('index', 'old', '[id]', 'café', 'a.test', 'x.json', '{a,b}', 'util');
const extension = fc.constantFrom('.ts', '.ts', '.tsx', '.mts', '.cts', '.js');
const place = fc.record({ folder, stem, extension });

const change = fc.record({
  kind: fc.constantFrom('delete', 'delete folder', 'rename', 'move'),
  which: fc.nat(),
  to: place,
});

const options = fc
  .record(
    {
      rootDir: fc.constant('src'),
      declaration: fc.constant(true),
      declarationMap: fc.constant(true),
      declarationDir: fc.constant('types'),
      sourceMap: fc.constant(true),
      jsx: fc.constantFrom('preserve', 'react'),
      allowJs: fc.constant(true),
      incremental: fc.constant(true),
    },
    { requiredKeys: ['jsx'] },
  )
  .map((chosen) => ({
    ...chosen,
    declaration: Boolean(chosen.declaration || chosen.declarationMap || chosen.declarationDir),
  }));

/** Two sources with one stem would overwrite each other's output. */
const keyOf = (file) => file.folder + file.stem;
const nameOf = (file) => `src/${keyOf(file)}${file.extension}`;

function changed(files, { kind, which, to }) {
  const chosen = files[which % files.length];
  if (!chosen) return files;
  if (kind === 'delete folder') return files.filter((file) => !file.folder.startsWith(chosen.folder));
  const others = files.filter((file) => file !== chosen);
  const moved = { ...chosen, ...(kind === 'move' ? { folder: to.folder } : { stem: to.stem }) };
  return kind === 'delete' || others.some((file) => keyOf(file) === keyOf(moved)) ? others : [...others, moved];
}

/** Two fixed sources pin the root, and keep a deleted folder from looking like a second build. */
const sourcesOf = (files) =>
  Object.assign({}, ...['src/main.ts', 'src/anchor.ts', ...files.map(nameOf)].map((name) => modules(name)));

test('after any changes and a clean, the output is that of a fresh build', async () => {
  const cases = fc.record({
    ts: fc.constantFrom(5, 5, 6, 7),
    options,
    files: fc.uniqueArray(place, { selector: keyOf, minLength: 2, maxLength: 10 }),
    changes: fc.array(change, { minLength: 1, maxLength: 5 }),
  });
  const property = fc.asyncProperty(cases, async ({ ts, options: chosen, files, changes }) => {
    const box = new Sandbox();
    try {
      // TypeScript 6 and 7 ask for a rootDir unless the sources start at the tsconfig.
      const config = tsconfig({ outDir: 'dist', module: 'nodenext', ...(ts > 5 && { rootDir: '.' }), ...chosen });
      const after = { 'tsconfig.json': config, ...sourcesOf(changes.reduce(changed, files)) };
      writeFiles(box.path('../fresh'), after);
      box.write({ 'tsconfig.json': config, ...sourcesOf(files) });
      await Promise.all([box.tsc([], { ts }), box.tsc([], { ts, cwd: '../fresh' })]);
      fs.rmSync(path.join(box.cwd, 'src'), { recursive: true });
      box.write(after);
      await box.tsc([], { ts });

      const outcome = await apply(await plan({ cwd: box.cwd, permanent: true }));
      expect(outcome.errors).toEqual([]);
      expect(snapshot(box.cwd)).toEqual(snapshot(box.path('../fresh')));
      expect(await plan({ cwd: box.cwd })).toMatchObject({ orphans: [], unsure: [] });
    } finally {
      await box.dispose();
    }
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
}, 1_800_000);
