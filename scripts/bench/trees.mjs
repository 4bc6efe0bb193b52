import { execFileSync } from 'node:child_process';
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
    const name = hasSources ? `module${index}` : `lost${index}`;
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
export function makeProject(folder, { sources, orphans = 0, options }) {
  writeJson(path.join(folder, 'package.json'), { name: path.basename(folder), scripts: { build: 'tsc' } });
  writeJson(path.join(folder, 'tsconfig.json'), {
    compilerOptions: { ...COMPILER_OPTIONS, ...options },
    include: ['src'],
  });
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

/** Adds `count` files to `public`, 20 a folder, and their copies to `dist/public`. */
export function addAssets(project, count) {
  for (let index = 0; index < count; index += 1) {
    const number = Math.floor(index / SOURCES_PER_FOLDER);
    const name = `set${Math.floor(number / FOLDERS_PER_GROUP)}/folder${number}/image${index}.svg`;
    for (const file of ['public', 'dist/public'].map((root) => path.join(project, root, name))) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, `<svg id="${index}"/>`);
    }
  }
}

/**
 * Puts a project into a repository. The first commit has every source, lost ones too, and each later one edits a
 * source. The lost ones are deleted one by one, spread evenly over the last `span` commits.
 */
export function addHistory(project, { commits, span = commits, home }) {
  const env = { PATH: process.env.PATH, HOME: home };
  const git = (args, input) => execFileSync('git', args, { cwd: project, env, input, maxBuffer: Infinity });
  const filesIn = (folder) => fs.readdirSync(path.join(project, folder), { recursive: true });
  const live = filesIn('src')
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `src/${name}`);
  const lost = filesIn('dist')
    .filter((name) => /^lost.*\.js$/.test(name))
    .map((name) => `src/${name.replace(/js$/, 'ts')}`);
  fs.writeFileSync(path.join(project, '.gitignore'), 'dist\n');

  const write = (name, text) => `M 644 inline ${name}\ndata ${text.length}\n${text}\n`;
  const onDisk = (name) => write(name, fs.readFileSync(path.join(project, name), 'utf8'));
  const deletions = new Map(
    lost.map((name, index) => [commits - 1 - Math.floor((index * (span - 2)) / lost.length), name]),
  );
  const changesOf = (number) => {
    if (number === 0)
      return (
        [...live, '.gitignore', 'package.json', 'tsconfig.json'].map(onDisk).join('') +
        lost.map((name) => write(name, name)).join('')
      );
    const deleted = deletions.get(number);
    return deleted ? `D ${deleted}\n` : write(live[(number * 7919) % live.length], `// ${number}\n`);
  };
  const commitOf = (_, number) =>
    `commit refs/heads/main\ncommitter bench <bench@example.com> ${1_500_000_000 + number * 60} +0000\ndata 0\n${changesOf(number)}\n`;
  git(['init', '-q', '-b', 'main']);
  git(['fast-import', '--quiet'], Array.from({ length: commits }, commitOf).join(''));
  git(['reset', '-q', '--hard']);
  // A clone arrives packed like this. Git writes the commit graph by itself when it next collects garbage.
  git(['repack', '-adfq']);
}
