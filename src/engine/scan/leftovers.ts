import { type DiscoveredMapping, isAmongSources, type Mapping } from '../mapping/mapping';
import { sourceNames, withoutSuffix } from '../mapping/rules';
import { remember } from '../support/collections';
import { isFile } from '../support/disk';
import { below, childOf } from '../support/paths';

const TEST_MARK = /[.-](?:test|spec|e2e|stories|mock|bench)\./;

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

/** The first name that the pattern matches, in a listing joined by slashes. */
function firstMatching(joined: string, pattern: RegExp): string | undefined {
  const at = joined.search(pattern);
  return at < 0 ? undefined : joined.slice(joined.lastIndexOf('/', at) + 1).split('/', 1)[0];
}

/** Whether the file's source is one that the build is told to compile. Most need no look at the disk. */
function isInput({ destRoot, sourceRoots, rules, inputs }: DiscoveredMapping, file: string): boolean {
  const relative = below(destRoot, file);
  const rule = rules.find(({ output }) => relative.endsWith(output));
  const root = sourceRoots[0];
  if (!rule || root === undefined) return true;
  if (inputs.matches(childOf(root, withoutSuffix(relative, rule.output) + rule.source))) return true;
  return sourceNames(rules, relative)
    .flatMap((name) => sourceRoots.map((each) => childOf(each, name)))
    .some((source) => inputs.matches(source) && isFile(source));
}

/**
 * Makes a cheap probe for outputs that today's options would not write, such as maps that were turned off and tests
 * that were excluded. It gives a few of a folder's files at most, as a hint to look closer.
 */
export function leftoverProbe(): (folder: string, names: readonly string[], covering: readonly Mapping[]) => string[] {
  const patterns = new Map<unknown, RegExp>();
  const probes = new Map<readonly Mapping[], ReturnType<typeof probeFor>>();

  function probeFor(covering: readonly Mapping[]) {
    const apart = covering.filter(
      (mapping) => !isAmongSources(mapping) && !(mapping.kind === 'discovered' && mapping.isIdle),
    );
    const mappings = apart.filter((mapping) => mapping.kind === 'discovered');
    const [first] = mappings;
    if (!first || mappings.length < apart.length || mappings.some(({ learned }) => learned)) return undefined;
    const isOneShape = mappings.every(({ emits }) => emits === first.emits);
    const marks = mappings.flatMap(({ inputs }) => inputs.excludedNames ?? []).filter((name) => !TEST_MARK.test(name));
    return {
      mappings,
      marks,
      extra: remember(patterns, isOneShape ? first.emits : covering, () => extraPattern(mappings)),
    };
  }

  return (folder, names, covering) => {
    const probe = remember(probes, covering, () => probeFor(covering));
    const first = names[0];
    if (!probe || first === undefined) return [];
    const { mappings, marks, extra } = probe;
    const joined = names.join('/');
    const isExcluded = (name: string) => !mappings.some((mapping) => isInput(mapping, childOf(folder, name)));
    const unasked = firstMatching(joined, extra);
    const found = unasked === undefined ? [] : [childOf(folder, unasked)];
    const marked = marks.map((mark) => names.find((name) => name.includes(mark) && isExcluded(name)));
    for (const name of new Set([first, firstMatching(joined, TEST_MARK), ...marked]))
      if (name !== undefined && isExcluded(name)) found.push(childOf(folder, name));
    return found;
  };
}
