import type { DiscoveredMapping, Mapping } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import { remember } from '../support/collections';
import { below, childOf } from '../support/paths';

const TEST_NAME = /[^/]*[.-](?:test|spec|e2e|stories|mock|bench)\.[^/]*/;

/** Matches, in a listing joined by slashes, a name that one of the rules explains and that no option asks for. */
function extraPattern(mappings: readonly DiscoveredMapping[]): RegExp {
  const written = mappings.flatMap(({ emits }) =>
    emits.flatMap(({ outputs }) => outputs.filter(({ always, destRoot }) => always && !destRoot)),
  );
  const extras = mappings
    .flatMap(({ rules }) => rules)
    .filter(({ output }) => !written.some(({ suffix }) => suffix === output));
  return new RegExp(
    `(?:${[...new Set(extras.map(({ output }) => output.replaceAll('.', '\\.'))), '\0'].join('|')})(?=/|$)`,
  );
}

function isInput({ destRoot, sourceRoots, rules, inputs }: DiscoveredMapping, file: string): boolean {
  const relative = below(destRoot, file);
  const matching = rules.filter(({ output }) => relative.endsWith(output));
  return (
    matching.length === 0 ||
    matching.some(({ source, output }) =>
      sourceRoots.some((root) => inputs.matches(childOf(root, withoutSuffix(relative, output) + source))),
    )
  );
}

/**
 * Makes a cheap probe for outputs that today's options would not write, such as maps that were turned off and tests
 * that were excluded. It gives a few of a folder's files at most, as a hint to look closer.
 */
export function leftoverProbe(): (folder: string, names: readonly string[], covering: readonly Mapping[]) => string[] {
  const patterns = new Map<unknown, RegExp>();
  return (folder, names, covering) => {
    const mappings = covering.filter((mapping) => mapping.kind === 'discovered');
    const [first] = mappings;
    if (
      !first ||
      names.length === 0 ||
      mappings.length < covering.length ||
      mappings.some(({ learned, isAmongSources }) => learned ?? isAmongSources)
    )
      return [];
    const joined = names.join('/');
    const extra = remember(patterns, mappings.length === 1 ? first.emits : covering, () => extraPattern(mappings)).exec(
      joined,
    );
    const extraName = extra && joined.slice(joined.lastIndexOf('/', extra.index) + 1, extra.index) + extra[0];
    const sampled = [
      names[0],
      joined.includes('test') || joined.includes('spec') || joined.includes('stories')
        ? TEST_NAME.exec(joined)?.[0]
        : undefined,
    ].flatMap((name) => (name === undefined ? [] : childOf(folder, name)));
    return [
      ...(extraName ? [childOf(folder, extraName)] : []),
      ...sampled.filter((file) => !mappings.some((mapping) => isInput(mapping, file))),
    ];
  };
}
