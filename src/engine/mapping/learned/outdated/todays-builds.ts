import path from 'node:path';
import { sourcesInBuildInfo } from '../../../support/build-info';
import { remember } from '../../../support/collections';
import { followLinks } from '../../../support/disk';
import { below, childOf, isWithin } from '../../../support/paths';
import type { DiscoveredMapping } from '../../mapping';
import type { Records } from '../../records';
import { hasSuffix, isDeclaration, withoutSuffix } from '../../rules';
import { listed, type TreeContext } from '../trees';
import { type Imported, importsOf } from './imports';

export interface BuildContext extends TreeContext {
  readonly records: Records;
}

/** What a project's builds write as they are set up now. It remembers what it reads, so it serves one plan. */
export class TodaysBuilds {
  readonly context: BuildContext;
  readonly #names = new Map<string, ReadonlySet<string>>();
  readonly #states = new Map<string, ReturnType<typeof sourcesInBuildInfo>>();
  readonly #imports = new Map<DiscoveredMapping['inputs'], ReturnType<typeof importsOf>>();

  constructor(context: BuildContext) {
    this.context = context;
  }

  readonly isFile = (file: string): boolean => {
    const folder = path.dirname(file);
    const read = () => new Set(followLinks(folder, listed(folder, this.context)).files);
    return remember(this.#names, folder, read).has(path.basename(file));
  };

  /** Whether the last build read the source. Undefined when it kept no list. */
  lastRead({ buildInfo }: DiscoveredMapping, source: string): boolean | undefined {
    if (buildInfo === undefined) return undefined;
    return remember(this.#states, buildInfo, () => sourcesInBuildInfo(buildInfo))?.(source);
  }

  /** An import brings in a source that the patterns leave out. Build info tells of that at little cost. */
  compiles(mapping: DiscoveredMapping, source: string): boolean {
    return mapping.inputs.matches(source) || this.lastRead(mapping, source) === true;
  }

  /** The same from the sources' text, which costs reading them all. */
  async imports(mapping: DiscoveredMapping, source: string): Promise<Imported> {
    return (await remember(this.#imports, mapping.inputs, () => importsOf(mapping, this.context)))(source);
  }

  /** The source from which the mapping's options write this file, whether or not it is told to compile that source. */
  emitterOf({ destRoot, sourceRoots, emits }: DiscoveredMapping, file: string) {
    if (!isWithin(destRoot, file)) return undefined;
    const relative = below(destRoot, file);
    for (const { source: sourceSuffix, outputs } of emits) {
      const suffix = outputs.find((each) => each.always && !each.destRoot && hasSuffix(relative, each.suffix))?.suffix;
      if (suffix === undefined) continue;
      const source = sourceRoots
        .map((root) => childOf(root, withoutSuffix(relative, suffix) + sourceSuffix))
        .find((each) => each !== file && this.isFile(each));
      if (source !== undefined) return { source, suffix };
    }
    return undefined;
  }

  /** The outputs that these builds have on disk for a source. */
  outputsOf(mappings: readonly DiscoveredMapping[], source: string): string[] {
    return mappings.flatMap(({ destRoot, sourceRoots, emits }) => {
      const emit = emits.find((each) => source.endsWith(each.source));
      if (!emit) return [];
      const outputs = emit.outputs.filter((each) => each.always && !each.destRoot);
      return sourceRoots
        .filter((root) => isWithin(root, source))
        .map((root) => withoutSuffix(below(root, source), emit.source))
        .flatMap((stem) => outputs.map(({ suffix }) => childOf(destRoot, stem + suffix)))
        .filter(this.isFile);
    });
  }

  /**
   * Whether a file that a former build wrote may have passed to a tool that has not run yet. `isInPlace` says that its
   * source still has outputs in the same folder.
   */
  mayBeTakenOver(
    file: string,
    { home, destRoot, isAmongSources }: DiscoveredMapping,
    { current, isInPlace }: { readonly current: readonly DiscoveredMapping[]; readonly isInPlace: boolean },
  ): boolean {
    const { writers, mentions } = this.context.records;
    // Many steps name a source folder, and few write to it.
    if (isAmongSources && !isInPlace) return mentions.isInNamedOutput(home, file);
    if (!isInPlace) return !current.some((each) => each.destRoot === destRoot) && mentions.isUsedWhole(home, destRoot);
    return writers.existFor(home) && (!isDeclaration(file.replace(/\.map$/, '')) || mentions.isInSteps(home, destRoot));
  }
}
