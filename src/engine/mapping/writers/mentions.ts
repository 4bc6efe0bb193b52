/**
 * Whether the text holds `name` as a whole path. With `mayContinue` it may also be the end of a longer path,
 * or be followed by a slash and something that is not a plain name, such as a variable or a wildcard.
 */
export function mentions(text: string, name: string, { mayContinue = false } = {}): boolean {
  const [joinsBefore, joinsAfter] = mayContinue ? [/[\w.-]$/, /^\/?[\w.-]/] : [/[\w./-]$/, /^[\w./-]/];
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + 1)) {
    const before = text.slice(Math.max(0, start - 3), start).replace(/(?<!\.)\.\/$/, '');
    const end = start + name.length;
    if (!joinsBefore.test(before) && !joinsAfter.test(text.slice(end, end + 2))) return true;
  }
  return false;
}
