import path from 'node:path';
import type { History } from '../../history/history';
import { CHUNK_NAMES } from '../../mapping/names';
import { escaped } from '../../mapping/writers/writers';
import { groupBy, unique } from '../../support/collections';
import { isFile } from '../../support/disk';
import { isWithin, nameOf } from '../../support/paths';
import { type Chunk, type ChunkFolder, isCode } from './chunk';
import { fitsAlphabet, shapeOf } from './hashed-name';
import type { Sweep } from './sweep';

const MANIFEST = /(manifest|stats|entrypoints|meta(file)?)[\w.-]*\.json$/i;
const COMPILED = /\.([cm]?[jt]sx?|vue|svelte|css|s[ac]ss|less|styl|html)$/;

const nameIn = ({ start }: Chunk) => start.slice(0, -1);

/** Whether the bundler makes up such a name, or its options give it, and not as a step of a path such as `/vendor/*`. */
function hasBundlersName(chunk: Chunk): boolean {
  const name = nameIn(chunk);
  const inOptions = new RegExp(`(?<![\\w./-])${escaped(name)}(?![\\w./-])`);
  const isMadeUp = CHUNK_NAMES.has(name) || /^\d+$|^(runtime|vendors)[-~]|-legacy$/.test(name);
  return isCode(chunk.ending) && name !== '' && (isMadeUp || inOptions.test(chunk.folder.bundle.text));
}

/**
 * Tells the live chunks that the project's bundler wrote from the hashed files that people put beside them. A person
 * who adds `slider-Bq7xK2mZ.js` also writes that name somewhere, whereas a bundler's hash first appears in its outputs.
 * The result has the folders that the bundler writes to, each with its live chunks.
 */
export function bundledChunks({ folders, marks, sourcesOf, filesByStem }: Sweep, history: History) {
  const isOutput = (file: string, { root }: ChunkFolder) =>
    !history.isTracked(file) &&
    (MANIFEST.test(nameOf(file)) ||
      (isWithin(root, file) && /\.([cm]?js|css|html|d\.[cm]?ts)(\.gz|\.br)?$/.test(file)));
  const namedByHand = new Set(
    marks.roots.flatMap(({ file, named }) => named.filter(({ folder }) => !isOutput(file, folder))),
  );

  function hasNameOfSource(chunk: Chunk): boolean {
    const { ending, folder } = chunk;
    const fits = (file: string) => (isCode(ending) ? COMPILED.test(file) : path.extname(file) === ending);
    return filesByStem.get(nameIn(chunk))?.some((file) => fits(file) && !isWithin(folder.root, file)) ?? false;
  }
  const isMappedToSource = (chunk: Chunk) =>
    sourcesOf(chunk).some(({ paths }) => paths.some((file) => !isWithin(chunk.folder.root, file) && isFile(file)));

  const inUse = groupBy(
    [...marks.users.keys()].filter((chunk) => !marks.sources.has(chunk)),
    ({ folder }) => folder,
  );
  const showsBundler = (chunk: Chunk) =>
    isCode(chunk.ending) && ((!namedByHand.has(chunk) && hasNameOfSource(chunk)) || isMappedToSource(chunk));
  const written = new Set(folders.filter((folder) => folder.isNamed || inUse.get(folder)?.some(showsBundler)));

  // The scripts and style sheets in those folders lead to the folders of their assets.
  const scripts = [...written].flatMap((folder) => [
    ...marks.roots
      .filter(({ file }) => path.dirname(file) === folder.path && isCode(file) && isOutput(file, folder))
      .map(({ named }) => ({ folder, named })),
    ...(inUse.get(folder) ?? []).map((chunk) => ({ folder, named: marks.namedBy(chunk) })),
  ]);
  for (const { folder, named } of scripts) {
    for (const chunk of named)
      if (chunk.folder.root === folder.root && !namedByHand.has(chunk) && !marks.sources.has(chunk))
        written.add(chunk.folder);
  }

  // An untracked page may be hand-written too, so only the word of a script or a manifest is enough.
  const notPages = marks.roots.filter(({ file }) => !/\.html(\.gz|\.br)?$/.test(file));
  const namedByCode = new Set([...notPages, ...scripts].flatMap(({ named }) => named));
  const isCertain = (chunk: Chunk) => !namedByHand.has(chunk) && (namedByCode.has(chunk) || chunk.start === '');

  function bundledAmong(chunks: readonly Chunk[]): Chunk[] {
    // A vendored `chart-1a2b3c4d.js` has the name of `src/chart.js` too, but not the alphabet of Vite's hashes.
    const alphabets = unique(chunks.filter(isCertain).map((chunk) => shapeOf(chunk).alphabet));
    const hasAlphabet = (chunk: Chunk) =>
      alphabets.length === 0 || alphabets.some((each) => fitsAlphabet(shapeOf(chunk).alphabet, each));
    const hasFittingName = (chunk: Chunk) => (hasNameOfSource(chunk) || hasBundlersName(chunk)) && hasAlphabet(chunk);
    return chunks.filter((chunk) => isCertain(chunk) || hasFittingName(chunk) || isMappedToSource(chunk));
  }
  return new Map([...written].map((folder) => [folder, bundledAmong(inUse.get(folder) ?? [])]));
}
