import path from 'node:path';
import { groupBy, unique } from '../../../support/collections';
import { isFile } from '../../../support/disk';
import { below, childOf, isWithin, nearest, relativePath } from '../../../support/paths';
import { cleans, type DiscoveredMapping, isAmongSources, isCurrent, type Mapping, type Project } from '../../mapping';
import { USUAL_OUTPUT_NAMES } from '../../names';
import { sourceNames } from '../../rules';
import { learnedMapping } from '../mirror-mapping';
import type { LearnContext } from '../trees';
import type { findGenerated, Output } from './outputs';
import { type Pair, pairsOf } from './pairs';
import { type Pattern, patternsOf } from './patterns';

/** A plugin may write for few sources, as `_connect.ts` is for those with a service. Its last live output may be gone. */
function withOtherPlugins(patterns: readonly Pattern[], outputs: readonly Output[]): Pattern[] {
  const endings = new Set(patterns.map(({ rule }) => rule.output));
  const others = outputs.filter(({ ending }) => ending?.sources.has('.proto') && ending.sources.size === 1);
  const unseen = others.filter(({ ending }) => !endings.has(ending?.suffix ?? ''));
  return patterns.flatMap((pattern) => {
    const own = pattern.rule.source === '.proto' ? unseen.filter(({ file }) => isWithin(pattern.destRoot, file)) : [];
    const suffixes = unique(own.flatMap(({ ending }) => ending?.suffix ?? []));
    return [pattern, ...suffixes.map((output) => ({ ...pattern, rule: { source: '.proto', output } }))];
  });
}

/**
 * The pairs without those that teach nothing: another mapping explains the output, the source is a build's copy, or the
 * output is `dist/a_pb.js`, which a compiler made of the generated `src/a_pb.ts`.
 */
function tellingPairs(
  pairs: readonly Pair[],
  { searched }: Project,
  mappings: readonly Mapping[],
  homeOf: (file: string) => string,
) {
  const byRoot = groupBy(mappings.filter(isCurrent), ({ destRoot }) => destRoot);
  const apart = new Set(mappings.filter((each) => cleans(each) && !isAmongSources(each)).map((each) => each.destRoot));
  const declared = new Set(searched?.declaredFolders);
  // Many projects keep their sources in `lib`.
  const isBuilt = (name: string) => name !== 'lib' && USUAL_OUTPUT_NAMES.has(name);
  const isCopy = (source: string) =>
    nearest(source, apart) !== undefined || isBuilt(below(homeOf(source), source).split(path.sep)[0] ?? '');
  const hasSource = (output: string) =>
    (byRoot.get(nearest(output, byRoot) ?? '') ?? []).some((mapping) => {
      const relative = below(mapping.destRoot, output);
      const names = [...sourceNames(mapping.rules, relative), ...(isAmongSources(mapping) ? [] : [relative])];
      return mapping.sourceRoots.some((root) => names.some((name) => isFile(childOf(root, name))));
    });
  const isCompiled = ({ output }: Pair) => nearest(output, apart) !== undefined;
  const generated = new Set(pairs.filter((pair) => !isCompiled(pair)).map(({ source }) => source));
  return pairs
    .filter((pair) => !(isCompiled(pair) && generated.has(pair.source)))
    .filter(({ output, source }) => nearest(output, declared) === undefined && !isCopy(source) && !hasSource(output));
}

interface Search extends ReturnType<typeof findGenerated> {
  /** The mappings that are known or have been learned. */
  readonly mappings: readonly Mapping[];
}

/** The mappings of the generators whose outputs are named after their sources, one for each pair of folders. */
export function generatorMappings(project: Project, search: Search, { records }: LearnContext): DiscoveredMapping[] {
  const { cwd, searched } = project;
  const { tree, outputs, mappings } = search;
  const homes = new Set(searched?.homes);
  const homeOf = (file: string) => nearest(file, homes) ?? cwd;
  const pairs = tellingPairs(pairsOf(outputs, tree), project, mappings, homeOf);
  const patterns = withOtherPlugins(patternsOf(pairs, { records, homeOf, outputs }), outputs).filter(
    ({ destRoot }) => !searched?.declaredFolders.some((folder) => isWithin(folder, destRoot)),
  );
  return [...groupBy(patterns, ({ destRoot, sourceRoot }) => `${destRoot}\0${sourceRoot}`).values()].flatMap((alike) =>
    alike.slice(0, 1).map(({ destRoot, sourceRoot, rule, example }) =>
      learnedMapping({
        origin: example
          ? `generated file names, such as ${relativePath(cwd, example.source)} and ${relativePath(cwd, example.output)}`
          : `generated file names that end in ${rule.output}`,
        home: homeOf(destRoot),
        destRoot,
        sourceRoot,
        rules: [...new Map(alike.map(({ rule: each }) => [`${each.source}/${each.output}`, each])).values()],
        isAmongSources: true,
        learned: { from: 'generator', isCurrent: true },
      }),
    ),
  );
}
