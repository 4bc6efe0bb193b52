import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** Writes files below `root`. A value that is neither text nor bytes is written as JSON. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    fs.writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
  }
}

function* entries(root, prefix = '') {
  for (const entry of fs.readdirSync(path.join(root, prefix), { withFileTypes: true })) {
    if (entry.name === '.git') continue;
    yield [prefix + entry.name, entry];
    if (entry.isDirectory()) yield* entries(root, `${prefix}${entry.name}/`);
  }
}

function contentOf(file, entry) {
  if (entry.isSymbolicLink()) return `-> ${fs.readlinkSync(file)}`;
  return file.endsWith('.tsbuildinfo') ? '' : createHash('sha1').update(fs.readFileSync(file)).digest('hex');
}

/** Each file and link below `root`, with a digest. Build info has none, since it differs from build to build. */
export function snapshot(root) {
  const files = [...entries(root)].filter(([, entry]) => !entry.isDirectory());
  return Object.fromEntries(files.map(([name, entry]) => [name, contentOf(path.join(root, name), entry)]));
}

/** A snapshot that also has folders, modes and times. */
export function exactSnapshot(root) {
  const describe = ([name, entry]) => {
    const { mode, mtimeMs, uid } = fs.lstatSync(path.join(root, name));
    const details = entry.isDirectory() ? [] : [contentOf(path.join(root, name), entry), Math.round(mtimeMs / 1000)];
    return [name, [mode.toString(8), uid, ...details].join(' ')];
  };
  return Object.fromEntries([...entries(root)].map(describe));
}

export const listFiles = (root) => (fs.existsSync(root) ? Object.keys(snapshot(root)).sort() : []);

/** Files with these names, each a small module of its own. */
export const modules = (...names) =>
  Object.fromEntries(names.map((name, index) => [name, `export const v${index} = ${index};\n`]));

export const numbered = (count, nameOf) => modules(...Array.from({ length: count }, (_, index) => nameOf(index)));

export const tsconfig = (compilerOptions, rest = { include: ['src'] }) => ({
  compilerOptions: {
    target: 'es2020',
    module: 'commonjs',
    lib: ['es5'],
    types: [],
    skipLibCheck: true,
    ...compilerOptions,
  },
  ...rest,
});

export const SRC_DIST = { rootDir: 'src', outDir: 'dist' };
export const FULL = { declaration: true, declarationMap: true, sourceMap: true };
