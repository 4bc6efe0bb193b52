import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceNames, usualRules } from '../../src/engine/mapping/rules';
import { QuickMatch } from '../../src/engine/scan/quick-match';

const STEMS = ['a', 'ab', 'a.d', 'a.js', 'b', '$1', '.'];
const names = (...suffixes) =>
  fc.uniqueArray(
    fc.tuple(fc.constantFrom(...STEMS), fc.constantFrom(...suffixes)).map((parts) => parts.join('')),
    { maxLength: 6 },
  );

test('a folder at a time, it leaves the same names as a look at each', () => {
  const mapping = { kind: 'declared', rules: usualRules() };
  const match = new QuickMatch();
  const folders = [
    names('.js', '.js.map', '.d.ts', '.mjs', '.ts', '.svg'),
    names('.ts', '.tsx', '.mts', '.js', '.svg'),
  ];
  const property = fc.property(...folders, (outputs, sources) => {
    const hasSource = (name) => [name, ...sourceNames(mapping.rules, name)].some((each) => sources.includes(each));
    expect(match.withoutSources(outputs.sort(), sources.sort(), mapping)).toEqual(
      outputs.filter((name) => !hasSource(name)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
