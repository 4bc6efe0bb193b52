import path from 'node:path';
import type { History } from '../../history/history';
import { CHUNK_NAMES } from '../../mapping/names';
import { hasWord } from '../../mapping/writers/writers';
import { groupBy, remember } from '../../support/collections';
import { isFile } from '../../support/disk';
import { isWithin, nameOf } from '../../support/paths';
import type { Chunk, ChunkFolder } from './chunk-folders';
import { isCode, type Sweep } from './sweep';

const MANIFEST = /(manifest|stats|entrypoints|meta(file)?)[\w.-]*\.json$/i;
const COMPILED = /\.([cm]?[jt]sx?|vue|svelte|css|s[ac]ss|less|styl|html)$/;

/**
 * Tells the live chunks that the project's bundler wrote from the hashed files that people put beside them. A person
 * who adds `slider-Bq7xK2mZ.js` also writes that name somewhere, whereas a bundler's hash first appears in its outputs.
 */
export function bundledChunks({ folders, marks, sourcesOf, filesByStem }: Sweep, history: History) {
  const isOutput = (file: string, { root }: ChunkFolder) =>
    !history.isTracked(file) &&
    (MANIFEST.test(nameOf(file)) ||
      (isWithin(root, file) && /\.([cm]?js|css|html|d\.[cm]?ts)(\.gz|\.br)?$/.test(file)));
  const namedByHand = new Set(
    marks.roots.flatMap(({ file, named }) => named.filter(({ folder }) => !isOutput(file, folder))),
  );

  const nameIn = ({ start }: Chunk) => start.slice(0, -1);
  function hasNameOfSource(chunk: Chunk): boolean {
    const { ending, folder } = chunk;
    const fits = (file: string) => (isCode(ending) ? COMPILED.test(file) : path.extname(file) === ending);
    return filesByStem.get(nameIn(chunk))?.some((file) => fits(file) && !isWithin(folder.root, file)) ?? false;
  }
  const hasNameOfEntry = (chunk: Chunk) =>
    isCode(chunk.ending) &&
    chunk.start !== '' &&
    (CHUNK_NAMES.has(nameIn(chunk)) || /^\d+$/.test(nameIn(chunk)) || hasWord(chunk.folder.bundle.text, nameIn(chunk)));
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

  const known = new Map<Chunk, boolean>();
  const isBundled = (chunk: Chunk) =>
    remember(
      known,
      chunk,
      () => !namedByHand.has(chunk) || hasNameOfSource(chunk) || hasNameOfEntry(chunk) || isMappedToSource(chunk),
    );
  /** By the folders that the bundler writes to. */
  return new Map([...written].map((folder) => [folder, (inUse.get(folder) ?? []).filter(isBundled)]));
}
