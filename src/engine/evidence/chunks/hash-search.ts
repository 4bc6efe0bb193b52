import fs from 'node:fs';
import { groupBy } from '../../support/collections';
import { LIMITS } from '../../support/limits';

const BLOCK_BYTES = 1 << 20;
const FILTER_BITS = 20;
const slotOf = (window: number) => Math.imul(window, 0x9e3779b1) >>> (32 - FILTER_BITS);

const isUtf16 = (bytes: Buffer) => bytes.length > 1 && [0xfffe, 0xfeff].includes(bytes.readUInt16BE(0));

/** The content of a compressed file whose plain form the build did not keep. */
function unpacked(file: string, descriptor: number): Buffer {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and few sites need it
  const zlib = require('node:zlib') as typeof import('node:zlib');
  const limit = { maxOutputLength: LIMITS.unpackedBytes };
  if (file.endsWith('.gz')) return zlib.gunzipSync(fs.readFileSync(descriptor), limit);
  if (file.endsWith('.br')) return zlib.brotliDecompressSync(fs.readFileSync(descriptor), limit);
  throw new Error('its compression is not supported');
}

/**
 * Looks for thousands of hashes at once, anywhere in a file's bytes, in one pass and with one block of memory. A number
 * that rolls over the last few bytes picks the places that are worth comparing.
 */
export class HashSearch {
  readonly #shift: number;
  readonly #longest: number;
  readonly #byWindow: ReadonlyMap<number, readonly string[]>;
  readonly #filter = new Uint8Array(1 << FILTER_BITS);
  readonly #block = Buffer.allocUnsafe(BLOCK_BYTES);

  constructor(hashes: readonly string[]) {
    const shortest = hashes.reduce((least, { length }) => Math.min(least, length), 8);
    this.#longest = hashes.reduce((most, { length }) => Math.max(most, length), 0);
    // With this shift, a byte has left the 32 bits by the time that the shortest hash has gone by.
    this.#shift = Math.ceil(32 / shortest);
    this.#byWindow = groupBy(hashes, (hash) =>
      Buffer.from(hash).reduce((window, byte) => (window << this.#shift) ^ byte, 0),
    );
    for (const window of this.#byWindow.keys()) this.#filter[slotOf(window)] = 1;
  }

  #search(bytes: Buffer, found: Set<string>): Set<string> {
    const [shift, filter, length] = [this.#shift, this.#filter, bytes.length];
    for (let at = 0, window = 0; at < length; at += 1) {
      window = (window << shift) ^ (bytes[at] ?? 0);
      if (filter[slotOf(window)] === 0) continue;
      for (const hash of this.#byWindow.get(window) ?? [])
        if (bytes.toString('latin1', at + 1 - hash.length, at + 1) === hash) found.add(hash);
    }
    return found;
  }

  inText(text: string): Set<string> {
    return this.#search(Buffer.from(text), new Set());
  }

  /** The hashes in a file, and its size and time from before it was read. Throws when it cannot be read. */
  inFile(file: string): { hashes: Set<string>; stats: fs.Stats } {
    // A link may lead to a pipe, which would never open or never end.
    const descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const [hashes, stats, block] = [new Set<string>(), fs.fstatSync(descriptor), this.#block];
      if (!stats.isFile()) return { hashes, stats };
      if (/\.(gz|br|zst)$/.test(file)) return { hashes: this.#search(unpacked(file, descriptor), hashes), stats };
      let isWide: boolean | undefined;
      for (let kept = 0, read; (read = fs.readSync(descriptor, block, kept, block.length - kept, null)) > 0;) {
        const bytes = block.subarray(0, kept + read);
        isWide ??= isUtf16(bytes);
        this.#search(isWide ? Buffer.from(bytes.filter((byte) => byte !== 0)) : bytes, hashes);
        // A hash may lie across two blocks.
        kept = bytes.copy(block, 0, Math.max(0, bytes.length - 2 * this.#longest));
      }
      return { hashes, stats };
    } finally {
      fs.closeSync(descriptor);
    }
  }
}
