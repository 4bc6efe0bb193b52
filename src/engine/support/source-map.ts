import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isRecord, unique } from './collections';
import { textOf } from './disk';
import { resolveWritten } from './paths';

const HEAD_LENGTH = 4000;

/** One entry of a map's `sources`. */
export interface MappedSource {
  readonly written: string;
  /** The files that it may mean, since some compilers escape names as in a URL and some do not. */
  readonly paths: readonly string[];
}

/** The start of a text, which is enough to tell what wrote it. */
export const headOf = (text: string): string => text.slice(0, HEAD_LENGTH);

function unescaped(url: string): string {
  try {
    return url.startsWith('file:') ? fileURLToPath(url) : decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** The sources that a map's text lists, for a map in `folder`; none when it is not a source map. */
export function parseSources(text: string, folder: string): MappedSource[] {
  let map: unknown;
  try {
    map = JSON.parse(text);
  } catch {
    return [];
  }
  if (!isRecord(map)) return [];
  const { sources, sourceRoot, sections } = map;
  const parts: unknown[] = Array.isArray(sections) ? sections : [];
  const listed = [sources, ...parts.map((part) => isRecord(part) && isRecord(part['map']) && part['map']['sources'])];
  const roots = unique([typeof sourceRoot === 'string' ? sourceRoot : '', '']);
  // A backslash in a map is part of a name, and so is not for `resolveWritten`.
  const resolve = (root: string, name: string) =>
    root === '' && !name.includes('\\') ? resolveWritten(folder, name) : path.resolve(folder, root, name);
  return unique(listed.flat().filter((source) => typeof source === 'string')).map((written) => {
    const spellings = unique([written, unescaped(written)]);
    return { written, paths: roots.flatMap((root) => spellings.map((name) => resolve(root, name))) };
  });
}

export const sourcesOfMap = (file: string): MappedSource[] => parseSources(textOf(file), path.dirname(file));

/** The address in the comment that ends a script or a style sheet. */
export function mapAddressIn(text: string): string | undefined {
  const start = text.lastIndexOf('sourceMappingURL=');
  return start < 4
    ? undefined
    : /^\/[/*][#@] sourceMappingURL=(.+?)\s*(?:\*\/\s*)?$/.exec(text.slice(start - 4).trimEnd())?.[1];
}

/** The sources of the map that an output points to, inline or not. */
export function sourcesPointedTo(file: string, text: string): MappedSource[] {
  const address = mapAddressIn(text);
  if (address === undefined) return [];
  const folder = path.dirname(file);
  const [, header, data = ''] = /^(data:[^,]*),(.*)/.exec(address) ?? [];
  if (header === undefined)
    return unique([address, unescaped(address)]).flatMap((name) => sourcesOfMap(path.resolve(folder, name)));
  return parseSources(header.endsWith(';base64') ? Buffer.from(data, 'base64').toString() : unescaped(data), folder);
}
