export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** The items that are not among the others. */
export function without<T>(items: readonly T[], others: readonly T[]): readonly T[] {
  if (others.length === 0) return items;
  const excluded = new Set(others);
  return items.filter((item) => !excluded.has(item));
}

type Cache<K, V> = Pick<Map<K, V>, 'has' | 'get'> & { set: (key: K, value: V) => unknown };

/** The value under `key`, made and stored on first use. */
export function remember<K, V>(cache: Cache<K, V>, key: K, make: () => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const made = make();
  cache.set(key, made);
  return made;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** A function that calls `make` the first time and returns that result ever after. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** Every string in a JSON value, however deep. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(stringsIn);
  return isRecord(value) ? Object.values(value).flatMap(stringsIn) : [];
}
