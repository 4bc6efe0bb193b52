import { isAmongSources, type Mapping, type Rule } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import { remember, unique } from '../support/collections';

/** Whether every name is an output of one of the sources. */
type FolderTest = (names: readonly string[], sources: readonly string[]) => boolean;

const anyOf = (suffixes: readonly string[]) => `(?:${suffixes.map((each) => each.replace(/\W/g, '\\$&')).join('|')})`;

/**
 * A test for the sources with this suffix, and those that have the same outputs. It works on a whole listing as one
 * string, which saves a fifth of a large project's run over a loop that builds and looks up a name for each file.
 */
function folderTest(rules: readonly Rule[], suffix: string): FolderTest {
  const outputsOf = (source: string) => rules.filter((rule) => rule.source === source).map(({ output }) => output);
  const outputs = outputsOf(suffix);
  const alike = unique(rules.map(({ source }) => source)).filter((source) => {
    const own = outputsOf(source);
    return outputs.every((output) => own.includes(output));
  });
  const family = new RegExp(`([^/]+?)${anyOf(outputs)}/(?:\\1${anyOf(outputs)}/)*`, 'g');
  const sourceEnd = new RegExp(`${anyOf(alike)}/`, 'g');
  // A source and a run of its outputs both shrink to a marked stem. Any other name stays, and may be a copy.
  return (names, sources) => {
    const needed = `${names.join('/')}/`.replace(family, '$1\0/');
    const present = `${sources.join('/')}/`.replace(sourceEnd, '\0/');
    if (needed === present) return true;
    const stems = new Set(present.split('/'));
    return needed.split('/').every(stems.has.bind(stems));
  };
}

/** A clean tree never gets past this. It may leave a live file to the judge, but it passes over none without a source. */
export class QuickMatch {
  /** For each list of rules, a test for each source suffix that has explained a file so far. */
  readonly #tests = new Map<readonly Rule[], Map<string, FolderTest>>();

  /** The names that none of the sources explains by its exact spelling. */
  withoutSources(names: readonly string[], sourceNames: readonly string[], mapping: Mapping): readonly string[] {
    if (sourceNames.length === 0) return names;
    const { rules } = mapping;
    // Among the sources, a file is no copy of itself, and a folder's test would take it for one.
    const mayBeCopies = !isAmongSources(mapping);
    const tests = remember(this.#tests, rules, () => new Map<string, FolderTest>());
    if (mayBeCopies) for (const test of tests.values()) if (test(names, sourceNames)) return [];

    const sources = new Set(sourceNames);
    const ruleFor = (name: string) =>
      rules.find(({ source, output }) => name.endsWith(output) && sources.has(withoutSuffix(name, output) + source));
    const suffix = ruleFor(names[0] ?? '')?.source;
    if (mayBeCopies && suffix !== undefined && !tests.has(suffix)) {
      const test = folderTest(rules, suffix);
      tests.set(suffix, test);
      if (test(names, sourceNames)) return [];
    }
    return names.filter((name) => !(mayBeCopies && sources.has(name)) && !ruleFor(name));
  }
}
