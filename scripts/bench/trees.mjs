import fs from 'node:fs';
import path from 'node:path';

const SOURCES_PER_FOLDER = 20;
const FOLDERS_PER_GROUP = 50;

const COMPILER_OPTIONS = { rootDir: 'src', outDir: 'dist', declaration: true, sourceMap: true };

function writeJson(file, value) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify(value, null, 2));
}

/** Writes `count` modules as `tsc` would leave them, 20 a folder, with or without their sources. */
function writeModules(project, prefix, count, { hasSources }) {
  for (let index = 0; index < count; index += 1) {
    const number = Math.floor(index / SOURCES_PER_FOLDER);
    const folder = `${prefix}${Math.floor(number / FOLDERS_PER_GROUP)}/folder${number}`;
    const name = `module${index}`;
    const [source, output] = ['src', 'dist'].map((root) => path.join(project, root, folder, name));
    if (index % SOURCES_PER_FOLDER === 0) {
      for (const stem of hasSources ? [source, output] : [output])
        fs.mkdirSync(path.dirname(stem), { recursive: true });
    }
    if (hasSources) fs.writeFileSync(`${source}.ts`, `export const value = ${index};\n`);
    const map = { version: 3, file: `${name}.js`, sources: [`../../../src/${folder}/${name}.ts`], mappings: 'AAAA' };
    fs.writeFileSync(`${output}.js`, `export const value = ${index};\n//# sourceMappingURL=${name}.js.map`);
    fs.writeFileSync(`${output}.js.map`, JSON.stringify(map));
    fs.writeFileSync(`${output}.d.ts`, `export declare const value = ${index};\n`);
  }
}

/** Adds the three outputs of each of `count` lost sources, below `dist/lost0` and so on. */
export const addOrphans = (project, count) => writeModules(project, 'lost', count, { hasSources: false });

/** A built project with `sources` live sources and `orphans` lost ones. */
export function makeProject(folder, { sources, orphans = 0 }) {
  writeJson(path.join(folder, 'package.json'), { name: path.basename(folder), scripts: { build: 'tsc' } });
  writeJson(path.join(folder, 'tsconfig.json'), { compilerOptions: COMPILER_OPTIONS, include: ['src'] });
  writeModules(folder, 'group', sources, { hasSources: true });
  addOrphans(folder, orphans);
}

/** A workspace whose packages extend one base and are referred to from the root. Returns their folders. */
export function makeMonorepo(folder, { packages, sources }) {
  const names = Array.from({ length: packages }, (_, index) => `packages/package${index}`);
  writeJson(path.join(folder, 'package.json'), { workspaces: ['packages/*'], scripts: { build: 'tsc -b' } });
  writeJson(path.join(folder, 'tsconfig.json'), { files: [], references: names.map((name) => ({ path: name })) });
  writeJson(path.join(folder, 'tsconfig.base.json'), { compilerOptions: { composite: true, sourceMap: true } });
  for (const name of names) {
    makeProject(path.join(folder, name), { sources });
    writeJson(path.join(folder, name, 'tsconfig.json'), {
      extends: '../../tsconfig.base.json',
      compilerOptions: { rootDir: 'src', outDir: 'dist' },
      include: ['src'],
    });
  }
  return names;
}
