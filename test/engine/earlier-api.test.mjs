import { deleteAsync } from 'del';
import { expect, vi } from 'vitest';
import { CleanDestination, parseFileMapString } from '../../src/index.ts';
import { modules } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const FILES = modules('src/i.ts', 'dist/i.js', 'dist/gone/[id].js');
const configFor = (box, more) => ({
  srcRootPath: box.path('src'),
  destRootPath: box.path('dist'),
  basePattern: null,
  fileMapArgument: null,
  ignore: null,
  permanent: true,
  verbose: false,
  dryRun: false,
  ...more,
});

test('parseFileMapString counts every matching rule', () => {
  const map = parseFileMapString(' .js ; .ts:.js, .js.map; .d.ts:.txt;');
  expect([map('a/b.js'), map('b.ts'), map('b.d.ts'), map('b.css')]).toEqual([
    ['a/b.js'],
    ['b.js', 'b.js.map'],
    ['b.d.js', 'b.d.js.map', 'b.txt'],
    [],
  ]);
});

test('execute resolves to the absolute paths, and a dry run removes none', async ({ box }) => {
  box.write(FILES);
  for (const dryRun of [true, false]) {
    expect(await new CleanDestination(configFor(box, { dryRun })).execute()).toEqual([box.path('dist/gone/[id].js')]);
    expect(box.exists('dist/gone')).toBe(dryRun);
  }
});

test("the caller's remove gets escaped globs, and the caller's import the module's path", async ({ box }) => {
  box.write({ ...FILES, ...modules('src/gone/d.ts', 'dist/gone/d.js') });
  const remove = vi.fn((patterns, options) => deleteAsync(patterns, { ...options, force: true }));
  const importFileMap = vi.fn(async () => ({ '.ts': (file) => file.replace(/ts$/, 'js') }));
  const removed = await new CleanDestination(configFor(box, { fileMapPath: './map' }), remove, importFileMap).execute();
  expect(importFileMap).toHaveBeenCalledExactlyOnceWith('./map');
  expect(remove).toHaveBeenCalledExactlyOnceWith([expect.stringMatching(/\\\[id\\\]\.js$/)], { dryRun: false });
  expect([removed, box.list('dist')]).toEqual([[box.path('dist/gone/[id].js')], ['gone/d.js', 'i.js']]);
});

test('a refusal rejects', async ({ box }) => {
  box.write(FILES);
  await expect(new CleanDestination(configFor(box, { srcRootPath: box.path('scr') })).execute()).rejects.toThrow(
    /does not exist/,
  );
});
