import fs from 'node:fs';
import path from 'node:path';
import { once, remember, unique } from './collections';
import { onDisk, realPath } from './disk';
import { ignoresCase } from './letter-case';
import { ancestors, below, fold, folderOf, isWithin, toNfc, withForwardSlashes } from './paths';
import { spellingsOf } from './spellings';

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
  /** Whether it also matches a path that leads to the same file: through a link, or in another letter case. */
  readonly anySpelling?: boolean;
}

const WILDCARD = /[*?[{\\]|[!@+]\(|\(.*\|/;
const ESCAPE = /\\([^\w\s.])/g;

/** Backslashes are separators, unless the pattern has slashes too and they escape a special character. */
function withSlashes(pattern: string): string {
  return pattern.replace(pattern.includes('/') ? /\\(?=[\w\s.\u0080-\uffff]|\*\*|$)/g : /\\/g, '/');
}

/** Tests the part of a path that lies below a pattern's root. */
type RestTest = (relative: string, nocase: boolean) => boolean;

/** The first of the roots that holds a path is the one that it is matched from. */
function matcherFrom(roots: readonly string[], isMatch: RestTest, nocase: boolean): (file: string) => boolean {
  const canonical = nocase ? fold : toNfc;
  const folders = roots.map(canonical);
  return (file) => {
    const name = canonical(file);
    const from = folders.find((folder) => isWithin(folder, name));
    return from !== undefined && isMatch(withForwardSlashes(below(from, name)), nocase);
  };
}

function anySpellingMatcher(written: readonly string[], isMatch: RestTest): (file: string) => boolean {
  const matchers = once(() => {
    const real = [written.map((root) => spellingsOf(root).at(-1) ?? root), written.map(realPath)];
    const lists = [written, ...real.filter((roots) => roots.some((root, at) => root !== written[at]))];
    const matcher = (nocase: boolean) => {
      const tests = lists.map((roots) => matcherFrom(roots, isMatch, nocase));
      return (file: string) => tests.some((test) => test(file));
    };
    return { exact: matcher(false), folded: matcher(true) };
  });
  const caseless = new Map<string, boolean>();
  return (file) => {
    const { exact, folded } = matchers();
    return spellingsOf(file).some(
      (each) => exact(each) || (folded(each) && remember(caseless, folderOf(each), () => ignoresCase(each))),
    );
  };
}

/** Whether a path is this folder or lies below it, however either is spelt. */
export const withinAnySpelling = (folder: string): ((file: string) => boolean) =>
  anySpellingMatcher([folder], () => true);

/** A path that exists is taken by its name, so `src/[id]` and `src/(shop)` need no escaping. */
export async function compileGlob(pattern: string, base: string, options: GlobOptions): Promise<Glob> {
  const { generous, floats, anySpelling } = options;
  const matcher = (roots: readonly string[], isMatch: RestTest) =>
    anySpelling ? anySpellingMatcher(roots, isMatch) : matcherFrom(roots, isMatch, path.sep === '\\');
  const literal = (root: string): Glob => ({ root, isLiteral: true, matches: matcher([root], () => true) });

  if (fs.existsSync(path.resolve(base, pattern))) return literal(onDisk(path.resolve(base, pattern), base));
  const segments = withSlashes(pattern)
    .replace(/(?<=.)\/+$/, '')
    .split('/');
  const resolveFirst = (length: number) =>
    onDisk(
      path.resolve(base, length === 0 ? '' : `${segments.slice(0, length).join('/').replace(ESCAPE, '$1')}/`),
      base,
    );
  const fixedLength = segments.findIndex(
    (segment, index) => WILDCARD.test(segment.replace(ESCAPE, '')) && !fs.existsSync(resolveFirst(index + 1)),
  );
  if (fixedLength < 0) return literal(resolveFirst(segments.length));

  const root = resolveFirst(fixedLength);
  const rest = toNfc(segments.slice(fixedLength).join('/'));
  const { default: picomatch } = await import('picomatch');
  // The matcher reads `(shop)` as a group; people mostly mean a folder of that name. Both readings count.
  const readings = unique([rest, rest.replace(/(?<![\\!@+*?])\(([^|()]*)\)/g, '\\($1\\)')]);
  const patterns = generous ? readings.flatMap((reading) => [reading, `${reading}/**`]) : readings;
  const compiled = new Map<boolean, (relative: string) => boolean>();
  const isMatch: RestTest = (relative, nocase) =>
    remember(compiled, nocase, () => picomatch(patterns, { dot: generous, nonegate: true, nocase }))(relative);
  const roots = floats && pattern.startsWith('**') ? ancestors(root) : [root];
  return { root, isLiteral: false, matches: matcher(roots, isMatch) };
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
