/** `1 orphan`, `1,200 orphans`. */
export function count(amount: number, noun: string): string {
  // Intl would add its start-up time to every run.
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `a`, `a and b`, `a, b and c`. */
export const listed = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.slice(-1).join('')}`;

/** `120 B`, `1.5 kB`, `12 MB`. */
export function size(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  let amount = bytes;
  let unit = 0;
  for (; amount >= 999.5 && unit < units.length - 1; unit += 1) amount /= 1000;
  return `${unit > 0 && amount < 9.95 ? amount.toFixed(1) : Math.round(amount)} ${units[unit]}`;
}

/** `2026-01-31T09:05:00`, by the local clock and with no zone. */
export const localTime = (time: Date): string =>
  new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);

export const totalBytes = (files: readonly { readonly bytes: number }[]): number =>
  files.reduce((sum, file) => sum + file.bytes, 0);

// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** The text with control characters and direction marks spelt out, so that it cannot steer a terminal or a label. */
export function printable(text: string, notation: 'short' | 'json' = 'short'): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length <= 2 && notation === 'short' ? `\\x${code.padStart(2, '0')}` : `\\u${code.padStart(4, '0')}`;
  });
}

/** The remedy for a mistyped name: the known one that shares most of its letter pairs, in either order, if any comes close. */
export function suggestion(typed: string, known: readonly string[], spell = (name: string) => `"${name}"`): string {
  const pairsOf = (name: string) => {
    const letters = name.toLowerCase().replace(/\W/g, '');
    return Array.from(letters.slice(1), (_, index) => [letters[index], letters[index + 1]].sort().join(''));
  };
  const typedPairs = pairsOf(typed);
  const likeness = (name: string) => {
    const pairs = pairsOf(name);
    return (2 * pairs.filter((pair) => typedPairs.includes(pair)).length) / (pairs.length + typedPairs.length);
  };
  const [best] = known.filter((name) => likeness(name) >= 0.4).sort((a, b) => likeness(b) - likeness(a));
  return best === undefined ? '' : ` Did you mean ${spell(best)}?`;
}
