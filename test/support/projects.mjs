import { modules, numbered, SRC_DIST, tsconfig } from './files.mjs';

export const ROOTS = ['-s', 'src', '-d', 'dist'];

/** A built project whose one orphan is dist/old.js, with flags or without. */
export const ONE_ORPHAN = {
  'tsconfig.json': tsconfig(SRC_DIST),
  ...modules('src/index.ts', 'dist/index.js', 'dist/old.js'),
};

/** A built project with this many orphans, 50 a folder. */
export const manyOrphans = (count) => ({
  'tsconfig.json': tsconfig(SRC_DIST),
  ...modules('src/index.ts', 'dist/index.js'),
  ...numbered(count, (index) => `dist/lost${Math.floor(index / 50)}/file${index}.js`),
});

/** The same files, below a folder. */
export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
