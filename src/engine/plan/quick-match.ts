import { isAmongSources, type Mapping, type Rule } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import { remember, unique } from '../support/collections';

/** Whether every name is an output of one of the sources. */
type FolderTest = (names: readonly string[], sources: readonly string[]) => boolean;

const anyOf = (suffixes: readonly string[]) => `(?:${suffixes.map((each) => each.replace(/\W/g, '\\$&')).join('|')})`;

/**
 * A test for the sources with this suffix, and those that have the same outputs. It works on a whole listing as one
 * string: a loop over the names would run in the interpreter for most of a small project's run, and then make the
 * process wait for its optimisation.
 */
function folderTest(rules: readonly Rule[], suffix: string): FolderTest {
  const outputsOf = (source: string) => rules.filter((rule) => rule.source === source).map(({ output }) => output);
  const outputs = outputsOf(suffix);
  const alike = unique(rules.map(({ source }) => source)).filter((source) => {
    const own = outputsOf(source);
    return outputs.every((output) => own.includes(output));
  });
  const outputEnd = new RegExp(`${anyOf(outputs)}/`);
  const sourceStem = new RegExp(`(?<=/)[^/]+(?=${anyOf(alike)}/)`, 'g');
  return (names, sources) => {
    const stems = new Set(`/${sources.join('/')}/`.match(sourceStem));
    // A name with no output's suffix stays glued to the next, or to the end, and so is no stem.
    const needed = `${names.join('/')}/`.split(outputEnd);
    return needed.pop() === '' && needed.every(stems.has.bind(stems));
  };
}

/** A clean tree never gets past this. It may leave a live file to the judge, but it passes over none without a source. */
export class QuickMatch {
  /** For each mapping, a test for each source suffix that has explained a file so far. */
  readonly #tests = new Map<Mapping, Map<string, FolderTest>>();
  /** The packages of a monorepo mostly have the same rules. */
  readonly #shared = new Map<string, FolderTest>();

  /** The names that none of the sources explains by its exact spelling. */
  withoutSources(names: readonly string[], sourceNames: readonly string[], mapping: Mapping): readonly string[] {
    if (sourceNames.length === 0) return names;
    const tests = remember(this.#tests, mapping, () => new Map<string, FolderTest>());
    for (const test of tests.values()) if (test(names, sourceNames)) return [];

    const sources = new Set(sourceNames);
    const ruleFor = (name: string) =>
      mapping.rules.find(
        ({ source, output }) => name.endsWith(output) && sources.has(withoutSuffix(name, output) + source),
      );
    const suffix = ruleFor(names[0] ?? '')?.source;
    if (suffix !== undefined && !tests.has(suffix)) {
      const test = remember(this.#shared, `${suffix}${JSON.stringify(mapping.rules)}`, () =>
        folderTest(mapping.rules, suffix),
      );
      tests.set(suffix, test);
      if (test(names, sourceNames)) return [];
    }
    return names.filter((name) => !(sources.has(name) && !isAmongSources(mapping)) && !ruleFor(name));
  }
}
