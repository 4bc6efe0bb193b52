import fs from 'node:fs';
import { expect } from 'vitest';
import { configWithIgnores, globForFile, globForFolder } from '../../src/engine/config/add-ignores.ts';
import { plan } from '../../src/index.ts';
import { modules } from '../support/files.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const CONFIGS = {
  'no config': [{}, 'clean-dest.json', '"ignore"'],
  comments: [
    { 'clean-dest.json': '{\r\n\t// why\r\n\t"ignore": ["dist/old.js"], // this\r\n}' },
    'clean-dest.json',
    /\/\/ why\r\n[^]*\/\/ this/,
  ],
  'a string': [{ 'clean-dest.json': '{ "ignore": "a;dist/old.js" }' }, 'clean-dest.json', 'a;dist/old.js'],
  'a key in package.json': [{ 'package.json': { name: 'a', 'clean-dest': {} } }, 'package.json', '"name": "a"'],
};

for (const [name, [files, file, survivor]] of Object.entries(CONFIGS)) {
  test(`with ${name}, exactly the named files become ignored`, async ({ box }) => {
    const kept = ['dist/old.js', 'dist/[id].js', 'dist/(a)/b;c.js'];
    box.write({ ...ONE_ORPHAN, ...modules(...kept, 'dist/i.js'), ...files });
    const { path, content } = configWithIgnores(
      box.cwd,
      kept.map((name) => globForFile(box.cwd, box.path(name))),
    );
    fs.writeFileSync(path, content);
    expect(box.read(file)).toMatch(survivor);
    expect((await plan({ cwd: box.cwd })).orphans.map((orphan) => orphan.path)).toEqual([box.path('dist/i.js')]);
  });
}

test.for(['vendor', '[id]', '(shop)', 'a;b', '{a,b}', '!x'])(
  'the glob for the folder %s keeps all that is in it, and nothing beside it',
  async (name, { box }) => {
    const beside = ['dist/a/x.js', 'dist/i/x.js', 'dist/old.js', 'dist/shop/x.js', 'dist/vendors/x.js'];
    box.write({ ...ONE_ORPHAN, ...modules(`dist/${name}/x.js`, `dist/${name}/deep/y.js`, ...beside) });
    const { path, content } = configWithIgnores(box.cwd, [globForFolder(box.cwd, box.path(`dist/${name}`))]);
    fs.writeFileSync(path, content);
    expect(JSON.parse(content).ignore).toHaveLength(1);
    const { orphans, unsure } = await plan({ cwd: box.cwd });
    expect([...orphans, ...unsure].map((each) => each.path).sort()).toEqual(beside.map(box.path));
  },
);

test.for([
  ['{\n  "ignore": [\n    "a" // why\n  ]\n}', '{\n  "ignore": [\n    "a", // why\n    "b"\n  ]\n}'],
  [
    '{\r\n\t"ignore": [\r\n\t\t"a", // x, y\r\n\t]\r\n}',
    '{\r\n\t"ignore": [\r\n\t\t"a", // x, y\r\n\t\t"b",\r\n\t]\r\n}',
  ],
  ['{\n  "ignore": [ // none, yet\n  ]\n}', '{\n  "ignore": [ // none, yet\n    "b"\n  ]\n}'],
  ['{\n  "force": true /* why */\n}', '{\n  "force": true, /* why */\n  "ignore": [\n    "b"\n  ]\n}'],
])('a comment at the end of %j stays where it is', ([before, after], { box }) => {
  box.write({ 'clean-dest.json': before });
  expect(configWithIgnores(box.cwd, ['b']).content.toString()).toBe(after);
});
