import { groupBy, remember } from '../../support/collections';
import { isFile } from '../../support/disk';
import type { Pacer } from '../../support/pacer';
import { causeOf, isMissing } from '../../support/problems';
import { MEDIA_ENDINGS } from '../../mapping/names';
import { isWithin, nameOf } from '../../support/paths';
import { type Chunk, isCode } from './chunk';
import { HashSearch } from './hash-search';
import { withoutTwinEndings } from './hashed-name';

/** A file with no hash in its name, as it was when it was read, and the chunks that it names. */
export interface Root {
  readonly file: string;
  readonly bytes: number;
  readonly modifiedMs: number;
  readonly named: readonly Chunk[];
}

/** Whether the file's content can keep a chunk in use. A map or a log only tells of one, and a picture names none. */
export function mayName(file: string): boolean {
  const plain = file.replace(/\.(gz|br|zst)$/, '');
  if (plain !== file && !isCode(plain) && !/\.(html|json)$/.test(plain)) return false;
  const ending = plain.slice(plain.lastIndexOf('.') + 1).toLowerCase();
  return (
    withoutTwinEndings(plain) === plain && !MEDIA_ENDINGS.has(ending) && !/\.(log(\.\d+)?|tsbuildinfo)$/.test(plain)
  );
}

/**
 * Which chunks are in use: those whose hash a root holds, and those whose hash they hold in turn. It follows the hash
 * and not the file name, since webpack joins an id and a hash at run time. No file is read twice.
 */
export class Marks {
  readonly #byHash: ReadonlyMap<string, readonly Chunk[]>;
  readonly #search: HashSearch;
  readonly #pacer: Pacer;
  readonly #named = new Map<Chunk, readonly Chunk[]>();
  readonly #unread: Chunk[] = [];
  /** From each chunk in use to the first file that was seen to name it. */
  readonly users = new Map<Chunk, string>();
  /** From a chunk to a file elsewhere whose name holds its hash, and so may be its source. */
  readonly sources = new Map<Chunk, string>();
  /** The roots that name a chunk, and the empty ones, which a build may be about to fill. */
  readonly roots: Root[] = [];
  /** The names with a word-like hash that some file holds in full, which is no chance match. */
  readonly fullNames = new Set<string>();
  bytesRead = 0;
  /** Why a chunk that has no mark may be in use all the same. */
  gap: { readonly file?: string; readonly cause: string } | undefined;

  constructor(chunks: readonly Chunk[], pacer: Pacer) {
    this.#byHash = groupBy(chunks, ({ hash }) => hash);
    const fullNames = chunks.filter(({ isWordLike }) => isWordLike).map(({ start, hash }) => start + hash);
    this.#search = new HashSearch([...this.#byHash.keys(), ...fullNames]);
    this.#pacer = pacer;
  }

  #chunksWith(hashes: Iterable<string>): Chunk[] {
    return [...hashes].flatMap((hash) => this.#byHash.get(hash) ?? []);
  }

  #read(file: string): Root | undefined {
    try {
      const { hashes, stats } = this.#search.inFile(file);
      for (const found of hashes) if (!this.#byHash.has(found)) this.fullNames.add(found);
      this.bytesRead += stats.size;
      return { file, bytes: stats.size, modifiedMs: stats.mtimeMs, named: this.#chunksWith(hashes) };
    } catch (error) {
      if (!isMissing(error)) this.gap ??= { file, cause: `cannot be read: ${causeOf(error)}` };
      return undefined;
    }
  }

  #mark(chunks: readonly Chunk[], user: string): void {
    for (const chunk of chunks) {
      if (this.users.has(chunk)) continue;
      this.users.set(chunk, user);
      this.#unread.push(chunk);
    }
  }

  /** The other chunks whose hash this one holds. */
  namedBy(chunk: Chunk): readonly Chunk[] {
    return remember(this.#named, chunk, () => {
      const file = chunk.files.find(mayName);
      return (file === undefined ? [] : (this.#read(file)?.named ?? [])).filter((each) => each !== chunk);
    });
  }

  addRoot(file: string): void {
    const root = this.#read(file);
    if (root && (root.named.length > 0 || (root.bytes === 0 && isFile(file)))) this.roots.push(root);
    this.#mark(root?.named ?? [], file);
  }

  /** Marks the chunks that may be copied or built from this file, as `dist/a-Bq7xK2mZ.js` from `public/a-Bq7xK2mZ.js`. */
  addSource(file: string): void {
    const alike = this.#chunksWith(this.#search.inText(nameOf(file)));
    const chunks = alike.filter(({ folder }) => !isWithin(folder.root, file));
    for (const chunk of chunks) this.sources.set(chunk, file);
    this.#mark(chunks, file);
  }

  /** Follows the marks from chunk to chunk, until `isDone`. */
  async spread(isDone: () => boolean): Promise<void> {
    while (this.#unread.length > 0 && !isDone()) {
      if (this.#pacer.isDue()) await this.#pacer.pause();
      const chunk = this.#unread.pop();
      if (chunk) this.#mark(this.namedBy(chunk), chunk.files[0] ?? '');
    }
  }

  /** For each chunk in use, when the newest root that leads to it was written. */
  rootTimes(): Map<Chunk, number> {
    const times = new Map<Chunk, number>();
    for (const { named, modifiedMs } of this.roots.toSorted((first, second) => second.modifiedMs - first.modifiedMs)) {
      const reached = new Set(named);
      for (const chunk of reached) {
        if (times.has(chunk)) continue;
        times.set(chunk, modifiedMs);
        for (const next of this.#named.get(chunk) ?? []) reached.add(next);
      }
    }
    return times;
  }
}
