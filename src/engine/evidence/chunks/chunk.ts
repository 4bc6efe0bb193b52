import type { Bundle } from '../../mapping/bundles';
import { remember, unique } from '../../support/collections';
import { childOf } from '../../support/paths';
import { type HashedName, hashedName, type HashOptions, MIN_HASH_LENGTH, wordLikeName } from './hashed-name';

/** A folder with hashed files that a bundler may have written. */
export interface ChunkFolder {
  readonly path: string;
  readonly bundle: Bundle;
  /** The output folder that it is, or lies in. */
  readonly root: string;
  /** Whether the bundler's options send hashed files to this very folder. Of another, only its files can show that. */
  readonly isNamed: boolean;
  readonly chunks: readonly Chunk[];
}

/** A hashed script, style sheet or asset, with its map and its compressed twins. */
export interface Chunk extends HashedName {
  readonly folder: ChunkFolder;
  /** The plain file first, if the build kept it. */
  readonly files: string[];
}

export const isCode = (name: string): boolean => /\.([cm]?js|css|d\.[cm]?ts)$/.test(name);

function hashOptionsOf({ text }: Bundle): HashOptions {
  const lengths = [...text.matchAll(/hash(?::|DigestLength\W+)(\d+)/g)].map(([, length]) => Number(length));
  return {
    lengths: unique([...lengths.filter((length) => length >= MIN_HASH_LENGTH), 8]),
    mayBeWholeName: /[/="'`]\[(content)?hash\b/.test(text),
  };
}

/** Groups a folder's hashed files into chunks. */
export function withChunks(place: Omit<ChunkFolder, 'chunks'>, names: readonly string[]): ChunkFolder {
  const chunks: Chunk[] = [];
  const folder = { ...place, chunks };
  const options = hashOptionsOf(place.bundle);
  const known = new Map<string, Chunk>();
  const read = names
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => ({ name, hashed: hashedName(name, options) }));
  const kindOf = ({ start, hash, ending }: HashedName) => `${start}/${hash.length}/${ending}`;
  const kinds = new Set(read.flatMap(({ hashed }) => (hashed ? kindOf(hashed) : [])));
  for (const { name, hashed } of read) {
    // As a root, an old `page-BigTrees.js` beside `page-Bq7xK2mZ.js` would keep its whole build.
    const parts = hashed ?? wordLikeName(name, options);
    if (!parts || !kinds.has(kindOf(parts))) continue;
    const key = parts.start + parts.hash + parts.ending;
    const chunk = remember(known, key, () => ({ ...parts, folder, files: [] }));
    if (chunk.files.push(childOf(place.path, name)) === 1) chunks.push(chunk);
  }
  return folder;
}
