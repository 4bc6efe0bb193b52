import { groupBy, remember, unique } from '../../support/collections';
import { isWithin, relativePath } from '../../support/paths';
import type { DiscoveredMapping, Emit, Learning, Rule, Shape } from '../mapping';
import { folderInputs } from '../rules';
import type { Language } from './languages';
import type { Mirror } from './mirrors';

function shapeFrom(rules: readonly Rule[]): Shape {
  const emits = [...groupBy(rules, ({ source }) => source)].map(([source, own]): Emit => ({
    source,
    outputs: own.map(({ output }) => ({ suffix: output, always: false })),
  }));
  return { rules, emits };
}

/** Mappings of the same languages share one shape, and with it the preparations of the scan and the judge. */
const SHAPES = new Map<string, Shape>();

function shapeOf(languages: readonly Language[]): Shape {
  const key = languages.map(({ sources, outputs }) => [...sources, ...outputs].join('')).join();
  return remember(SHAPES, key, () => shapeFrom(languages.flatMap(({ rules }) => rules)));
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
  const whole = shapeOf(languages);
  const { rules, emits } = isAmongSources ? shapeFrom(whole.rules.filter(isSeen)) : whole;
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

interface Learned extends Pick<DiscoveredMapping, 'origin' | 'home' | 'destRoot' | 'rules' | 'isAmongSources'> {
  readonly sourceRoot: string;
  readonly learned: Learning;
}

/** The mapping of a build of which only the folders and the endings are known. */
export function learnedMapping({ sourceRoot, rules, ...given }: Learned): DiscoveredMapping {
  const shape = remember(SHAPES, JSON.stringify(rules), () => shapeFrom(rules));
  return {
    kind: 'discovered',
    compiler: 'the build',
    sourceRoots: [sourceRoot],
    inputs: folderInputs([sourceRoot], shape.emits),
    foreignLayout: /(?!)/,
    ...shape,
    ...given,
  };
}
