import { remember, unique } from '../../support/collections';
import { isWithin, relativePath } from '../../support/paths';
import type { DiscoveredMapping, Emit, Learning, Rule } from '../mapping';
import { folderInputs } from '../rules';
import type { Language } from './languages';
import type { Mirror } from './mirrors';

/** Mappings with the same rules share one list, and with it the scan's preparations. */
const RULES = new Map<string, readonly Rule[]>();

function rulesOf(languages: readonly Language[]): readonly Rule[] {
  const key = languages.map(({ sources, outputs }) => [...sources, ...outputs].join('')).join();
  return remember(RULES, key, () => languages.flatMap(({ rules }) => rules));
}

interface Place {
  readonly cwd: string;
  readonly home: string;
  readonly learned: Learning;
}

/** The mapping that a mirror stands for. */
export function mappingOf({ destRoot, sourceRoot, pairs }: Mirror, { cwd, home, learned }: Place): DiscoveredMapping {
  const languages = unique(pairs.flatMap(({ language }) => language ?? []));
  const isAmongSources = isWithin(destRoot, sourceRoot);
  // Beside the sources, only the kinds of file that were seen can be outputs, and none is its own source.
  const isSeen = ({ source, output }: Rule) =>
    !output.startsWith(source) &&
    !pairs.some((pair) => pair.output.endsWith(source) && !pair.output.endsWith(`.d${source}`)) &&
    pairs.some((pair) => pair.output.endsWith(output.replace(/\.map$/, '')));
  const rules = isAmongSources ? rulesOf(languages).filter(isSeen) : rulesOf(languages);
  const emits = unique(rules.map(({ source }) => source)).map((source): Emit => ({
    source,
    outputs: rules.filter((rule) => rule.source === source).map(({ output }) => ({ suffix: output, always: false })),
  }));
  const [{ output, source } = { output: destRoot, source: sourceRoot }] = pairs;
  const example = `${relativePath(cwd, source)} and ${relativePath(cwd, output)}`;
  return {
    kind: 'discovered',
    compiler: 'the build',
    origin:
      learned.from === 'deleted-package'
        ? `the files that the removed package ${relativePath(cwd, home)} had, such as ${example}`
        : `matching file names, such as ${example}`,
    home,
    sourceRoots: [sourceRoot],
    destRoot,
    rules,
    emits,
    inputs: folderInputs([sourceRoot], emits),
    foreignLayout: /(?!)/,
    isPartial: pairs.some(({ output: file }) => file.endsWith('.css'))
      ? (file) => /(^|\/)_[^/]*$/.test(file)
      : undefined,
    isAmongSources,
    learned,
  };
}
