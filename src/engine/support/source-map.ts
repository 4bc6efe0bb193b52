import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { groupBy, isRecord, once, unique } from './collections';
import { isFile, textOf } from './disk';
import { ancestors, childOf, resolveWritten } from './paths';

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

/** A byte-order mark, and the line that keeps a browser from running a map as a script. */
const PREFIX = /^\uFEFF?(?:\)\]\}'.*)?/;

/** `webpack://shop/./src/a.ts?5e1f`: a namespace, perhaps loaders, and a path from the folder that was built. */
const BUNDLER_URL =
  /^(?:webpack:\/\/(?:[^!]*?\/(?=\.\.?\/)|(?:@[^/]+\/)?[^/]*\/)|turbopack:\/+\[project\]\/)(?:.*!)?([^?]+)/s;

/** Each source with the `sourceRoot` that it lies in. An index map has these in each of its sections. */
function entriesOf(map: unknown): { written: string; root: string }[] {
  const sections: unknown[] = isRecord(map) && Array.isArray(map['sections']) ? map['sections'] : [];
  return [map, ...sections.map((section) => isRecord(section) && section['map'])].filter(isRecord).flatMap((part) => {
    const { sources, sourceRoot } = part;
    const root = typeof sourceRoot === 'string' ? sourceRoot : '';
    const listed: unknown[] = Array.isArray(sources) ? sources : [];
    return listed.filter((source) => typeof source === 'string').map((written) => ({ written, root }));
  });
}

/** The sources that a map's text lists, for a map in `folder`; none when it is not a source map. */
export function parseSources(text: string, folder: string): MappedSource[] {
  let map: unknown;
  try {
    map = JSON.parse(text.replace(PREFIX, ''));
  } catch {
    return [];
  }
  const packages = once(() => ancestors(folder).filter((each) => isFile(childOf(each, 'package.json'))));
  // A backslash in a map is part of a name, and so is not for `resolveWritten`.
  const resolve = (base: string, name: string) =>
    name.includes('\\') ? path.resolve(base, name) : resolveWritten(base, name);
  const pathsOf = (address: string) => {
    const bundled = BUNDLER_URL.exec(address)?.[1];
    const name = bundled ?? address;
    const names = name.startsWith('file:') ? [unescaped(name)] : unique([name, unescaped(name)]);
    const bases = bundled === undefined || packages().length === 0 ? [folder] : packages();
    return bases.flatMap((base) => names.map((each) => resolve(base, each)));
  };
  // Some tools write a `sourceRoot` for the browser, and sources that lead from the map all the same.
  const addressesOf = ({ written, root }: { written: string; root: string }) =>
    root === '' ? [written] : [`${root.replace(/\/$/, '')}/${written}`, written];
  return [...groupBy(entriesOf(map), ({ written }) => written)].map(([written, entries]) => ({
    written,
    paths: unique(entries.flatMap(addressesOf).flatMap(pathsOf)),
  }));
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
