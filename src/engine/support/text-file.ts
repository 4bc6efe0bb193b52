import fs from 'node:fs';
import { size } from './format';
import { causeOf, CleanDestError } from './problems';

const MAX_BYTES = 8_000_000;

export interface TextFile {
  readonly text: string;
  readonly encoding: 'utf8' | 'utf16le' | 'utf16be';
  readonly hasMark: boolean;
}

function encodingOf([first, second]: Buffer): TextFile['encoding'] {
  // Without a byte-order mark, UTF-16 shows by the zero byte in its first character, which is ASCII in JSON.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined)) return 'utf16be';
  return 'utf8';
}

function decode(file: string): Omit<TextFile, 'hasMark'> {
  const stats = fs.statSync(file);
  if (!stats.isFile()) throw new Error('it is not a file');
  if (stats.size > MAX_BYTES) throw new Error(`it is larger than the limit of ${size(MAX_BYTES)}`);
  // Node reads UTF-8 much faster than bytes, and UTF-16 shows at once by its zero bytes.
  const text = fs.readFileSync(file, 'utf8');
  if (!text.includes('\0') && !text.startsWith('\uFFFD')) return { text, encoding: 'utf8' };
  const bytes = fs.readFileSync(file);
  const encoding = encodingOf(bytes);
  if (encoding === 'utf16be') bytes.subarray(0, bytes.length & ~1).swap16();
  return { text: encoding === 'utf8' ? text : bytes.toString('utf16le'), encoding };
}

/** Reads a file that a person saved: UTF-8 or UTF-16, with or without a byte-order mark. */
export function readTextFile(file: string): TextFile {
  try {
    const { text, encoding } = decode(file);
    return { text: text.replace(/^\uFEFF+/, ''), encoding, hasMark: text.startsWith('\uFEFF') };
  } catch (error) {
    throw new CleanDestError(`cannot be read: ${causeOf(error)}.`, { path: file });
  }
}

/** The bytes that `readTextFile` would read back as this. */
export function encodeTextFile({ text, encoding, hasMark }: TextFile): Buffer {
  const bytes = Buffer.from(hasMark ? `\uFEFF${text}` : text, encoding === 'utf8' ? 'utf8' : 'utf16le');
  return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

/** Whether decoding lost a character, as it does with accents in a legacy code page. */
export const isGarbled = (text: string): boolean => text.includes('\uFFFD');

export const GARBLED = 'contains a character that is not UTF-8. Save the file as UTF-8.';
