/** How a later step names what it derives from an output: the twin's ending, and the ending of its base. */
const DERIVED: readonly (readonly [RegExp, string])[] = [
  [/(\.\w+)\.(?:gz|br|zst|flow|LICENSE\.txt|LEGAL\.txt)$/, '$1'],
  [/[.-]min(\.(?:[cm]?js|css)(?:\.map)?)$/, '$1'],
  [/(?<=[^/\\])\.[cm]js(\.map)?$/, '.js$1'],
  [/\.d\.[cm]ts(\.map)?$/, '.d.ts$1'],
];

/** The outputs that this one may be a twin of, nearest first: `a.min.js` and `a.js` for `a.min.js.gz`. */
export function basesOf(file: string): string[] {
  const [pattern, ending] = DERIVED.find(([each]) => each.test(file)) ?? [];
  const base = pattern && ending !== undefined ? file.replace(pattern, ending) : undefined;
  return base === undefined ? [] : [base, ...basesOf(base)];
}
