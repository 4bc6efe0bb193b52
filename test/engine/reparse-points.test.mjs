import fs from 'node:fs';
import { expect, vi } from 'vitest';
import { plan } from '../../src/index.ts';
import { modules } from '../support/files.mjs';
import { manyOrphans } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

/** On Windows, a listing calls each file and folder that OneDrive manages a link. */
const asLinks = (entries) =>
  entries.map(({ name }) => ({ name, isFile: () => false, isDirectory: () => false, isSymbolicLink: () => true }));

test('an entry that a listing wrongly calls a link is taken for what it is', async ({ box }) => {
  box.write({ ...manyOrphans(500), ...modules('src/deep/a.ts', 'dist/deep/a.js', 'dist/deep/old.js') });
  const { orphans, unsure } = await plan({ cwd: box.cwd });
  const { readdir, readdirSync } = fs;
  vi.spyOn(fs, 'readdirSync').mockImplementation((...args) => asLinks(readdirSync(...args)));
  vi.spyOn(fs, 'readdir').mockImplementation((folder, options, done) =>
    readdir(folder, options, (error, entries) => done(error, entries && asLinks(entries))),
  );
  const misled = await plan({ cwd: box.cwd });
  vi.restoreAllMocks();
  expect(orphans).toHaveLength(501);
  expect(misled).toMatchObject({ orphans, unsure });
});
