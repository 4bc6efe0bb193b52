import fs from 'node:fs';
import { expect } from 'vitest';
import { configWithMapping } from '../../src/engine/config/add-mapping.ts';
import { plan } from '../../src/index.ts';
import { modules } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const FILES = modules('code/a.ts', 'out/a.js', 'out/old.js', 'out/kept.js', 'b/b.ts', 'lib/b.js', 'lib/old.js');
const MAPPING = { srcRoot: 'code', destRoot: 'out', fileMap: undefined, ignore: ['out/kept.js'] };

const CONFIGS = {
  'no config': [{}, 'clean-dest.json', '"destRoot": "out"', ['out/old.js']],
  'other folders': [
    { 'clean-dest.json': '{\n\t"src-root": "b",\n\t"d": "lib" // why\n}' },
    'clean-dest.json',
    '"d": "lib", // why\n\t"mappings": [\n\t\t{\n',
    ['lib/old.js', 'out/old.js'],
  ],
  'a source folder that is gone, in the spelling of the flags': [
    { 'clean-dest.json': '{\n\t// why\n\t"src-root": "lost",\n\t"d": "./out"\n}' },
    'clean-dest.json',
    '// why\n\t"src-root": "code",\n\t"d": "out"',
    ['out/old.js'],
  ],
  'a build that discovery finds': [
    { 'tsconfig.json': { compilerOptions: { rootDir: 'b', outDir: 'lib' }, include: ['b'] } },
    'clean-dest.json',
    '"discover": true',
    ['lib/old.js', 'out/old.js'],
  ],
  'a list of mappings': [
    { 'clean-dest.json': { mappings: [{ srcRoot: 'b', destRoot: 'lib' }] } },
    'clean-dest.json',
    '"destRoot": "lib"',
    ['lib/old.js', 'out/old.js'],
  ],
  'a key in package.json': [
    { 'package.json': { name: 'a', 'clean-dest': {} } },
    'package.json',
    '"name": "a"',
    ['out/old.js'],
  ],
};

for (const [name, [files, file, survivor, orphans]] of Object.entries(CONFIGS)) {
  test(`with ${name}, the saved mapping is used, and saving it again changes nothing`, async ({ box }) => {
    box.write({ ...FILES, ...files });
    const { path, content, options } = configWithMapping(box.cwd, MAPPING);
    const previewed = await plan({ ...options, ignore: MAPPING.ignore, cwd: box.cwd });
    expect(previewed.orphans.map((orphan) => orphan.path)).toEqual(orphans.map(box.path));
    fs.writeFileSync(path, content);
    expect(box.read(file)).toContain(survivor);
    expect((await plan({ cwd: box.cwd })).orphans.map((orphan) => orphan.path)).toEqual(orphans.map(box.path));
    expect(configWithMapping(box.cwd, MAPPING).content).toEqual(content);
  });
}

test('a config that chooses a project is refused', ({ box }) => {
  box.write({ ...FILES, 'clean-dest.json': { project: 'tsconfig.json' } });
  expect(() => configWithMapping(box.cwd, MAPPING)).toThrow('"project" cannot be used together');
});
