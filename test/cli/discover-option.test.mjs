import { expect } from 'vitest';
import { modules } from '../support/files.mjs';
import { inFolder, ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const FILES = { ...ONE_ORPHAN, ...modules('styles/a.less', 'css/a.css', 'css/old.css') };
const mappings = [{ srcRoot: 'styles', destRoot: 'css', fileMap: '.less:.css' }];
const FLAGS = ['-s', 'styles', '-d', 'css', '--file-map', '.less:.css'];

test.for([
  [{ mappings }, [], false],
  [{ mappings, discover: true }, [], true],
  [{ mappings }, ['--discover'], true],
  [{ mappings, discover: true }, ['--no-discover'], false],
  [{}, [...FLAGS, '--discover'], true],
  [{ mappings, discover: true }, FLAGS, false],
])('with the config %j and the flags %j, discovery is on: %s', async ([config, flags, isOn], { box }) => {
  box.write({ ...FILES, 'clean-dest.json': config });
  const { stdout } = await box.run([...flags, '-n', '-v']);
  const says = (text) => stdout.includes(text);
  expect(['css/old.css', 'dist/old.js', 'Discovery is off'].map(says)).toEqual([true, isOn, !isOn]);
});

test.for([true, false])('"discover": %s in a package counts from the root too', async (discover, { box }) => {
  box.write(inFolder('app', { ...FILES, 'clean-dest.json': { mappings, discover } }));
  expect((await box.json(['-n'])).orphans).toEqual(['app/css/old.css', ...(discover ? ['app/dist/old.js'] : [])]);
});

test('a discovered build keeps its files in a declared output folder', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, ...modules('styles/a.less', 'dist/a.css') });
  box.write({ 'clean-dest.json': { discover: true, mappings: [{ ...mappings[0], destRoot: 'dist' }] } });
  expect((await box.json(['-n'])).orphans).toEqual(['dist/old.js']);
});
