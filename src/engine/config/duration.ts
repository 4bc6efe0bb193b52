/** A length of time, and how the user wrote it. */
export interface Duration {
  readonly ms: number;
  readonly text: string;
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
  [/^(w|weeks?)$/, 604_800_000],
];

/** What to say after the name of an option whose value is no duration. */
export const notADuration = (value: unknown): string =>
  `must be a number and a unit (s, m, h, d or w), such as "12h" or "7d", but got ${JSON.stringify(value)}.`;

/** Reads `90m`, `1.5h`, `7 days` or `0`. A bare number is refused, and so is `1M`: either could be meant in two ways. */
export function parseDuration(value: unknown): Duration | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  if (text === '0') return { ms: 0, text };
  const [, amount, name = ''] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(text) ?? [];
  const [, unit] = UNITS.find(([pattern]) => pattern.test(name)) ?? [];
  return unit === undefined ? undefined : { ms: Number(amount) * unit, text };
}
