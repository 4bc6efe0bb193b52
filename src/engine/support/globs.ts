import fs from 'node:fs';
import path from 'node:path';
import { unique } from './collections';
import { onDisk } from './disk';
import { below, isWithin, ancestors, withForwardSlashes } from './paths';

/** A user's pattern, anchored in the file system. */
interface Glob {
  /** The fixed leading part, absolute. */
  readonly root: string;
  /** Whether there is nothing but the fixed part. */
  readonly isLiteral: boolean;
  /** Whether the pattern matches this absolute path. A literal one matches everything below it too. */
  readonly matches: (file: string) => boolean;
}

interface GlobOptions {
  /** A generous pattern matches dot files, and everything below a folder that it matches. */
  readonly generous: boolean;
  /** Whether a pattern that starts with a globstar also matches outside its base. */
  readonly floats?: boolean;
}

const WILDCARD = /[*?[{\\]|[!@+]\(|\(.*\|/;
const ESCAPE = /\\([^\w\s.])/g;

/** Backslashes are separators, unless the pattern has slashes too and they escape a special character. */
function withSlashes(pattern: string): string {
  return pattern.replace(pattern.includes('/') ? /\\(?=[\w\s.\u0080-\uffff]|\*\*|$)/g : /\\/g, '/');
}

const canonical = (file: string) => file.normalize('NFC');

function literal(root: string): Glob {
  return { root, isLiteral: true, matches: (file) => isWithin(canonical(root), canonical(file)) };
}

/** A path that exists is taken by its name, so `src/[id]` and `src/(shop)` need no escaping. */
export async function compileGlob(pattern: string, base: string, { generous, floats }: GlobOptions): Promise<Glob> {
  if (fs.existsSync(path.resolve(base, pattern))) return literal(path.resolve(base, pattern));
  const segments = withSlashes(pattern)
    .replace(/(?<=.)\/+$/, '')
    .split('/');
  const resolveFirst = (length: number) =>
    onDisk(path.resolve(base, length === 0 ? '' : `${segments.slice(0, length).join('/').replace(ESCAPE, '$1')}/`));
  const fixedLength = segments.findIndex(
    (segment, index) => WILDCARD.test(segment.replace(ESCAPE, '')) && !fs.existsSync(resolveFirst(index + 1)),
  );
  if (fixedLength < 0) return literal(resolveFirst(segments.length));

  const root = resolveFirst(fixedLength);
  const rest = canonical(segments.slice(fixedLength).join('/'));
  const { default: picomatch } = await import('picomatch');
  // The matcher reads `(shop)` as a group; people mostly mean a folder of that name. Both readings count.
  const readings = unique([rest, rest.replace(/(?<![\\!@+*?])\(([^|()]*)\)/g, '\\($1\\)')]);
  const patterns = generous ? readings.flatMap((reading) => [reading, `${reading}/**`]) : readings;
  const isMatch = picomatch(patterns, { dot: generous, nonegate: true, nocase: path.sep === '\\' });
  const roots = (floats && pattern.startsWith('**') ? ancestors(root) : [root]).map(canonical);
  return {
    root,
    isLiteral: false,
    matches(file) {
      const name = canonical(file);
      const from = roots.find((folder) => isWithin(folder, name));
      return from !== undefined && isMatch(withForwardSlashes(below(from, name)));
    },
  };
}

/** A pattern that `compileGlob` and the list splitter read as exactly this relative path. */
export function escapeGlob(relative: string): string {
  const escaped = relative.replace(/[*?[\]{}()!;\\]/g, '\\$&');
  return escaped === relative || relative.includes('/') ? escaped : `./${escaped}`;
}

/** Splits `a;b` lists. A backslash keeps a semicolon in a name. */
export function splitPatterns(lists: readonly string[]): string[] {
  return lists.flatMap((patterns) => patterns.split(/(?<!\\);/).map((pattern) => pattern.trim())).filter(Boolean);
}
