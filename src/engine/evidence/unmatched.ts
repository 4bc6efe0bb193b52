import { blobTest } from '../history/blob-ids';
import { type DeclaredMapping, isAmongSources, type Mapping } from '../mapping/mapping';
import { sourceNames } from '../mapping/rules';
import { once } from '../support/collections';
import { below, childOf, isWithin, stemOf } from '../support/paths';
import type { VerdictContext } from './context';
import { namesSource } from './output-group';
import { type PossibleSource, possibleSourcesOf } from './possible-sources';
import { basesOf } from './twins';

/** A file that no present source explains, and that some mapping may remove. */
export interface Unmatched {
  readonly file: string;
  /** The sources that it may have had, likeliest first. They are all under declared mappings, or none is. */
  readonly possible: readonly PossibleSource<Mapping>[];
  /** Whether its bytes, or those of its base if it is a twin, are those of one of these git blobs. */
  readonly hasBytesOf: (blobs: readonly string[]) => boolean;
}

export const isDiscovered = (each: PossibleSource<Mapping>): each is PossibleSource =>
  each.mapping.kind === 'discovered';

function underDeclared(mapping: DeclaredMapping, file: string, { sources }: VerdictContext): PossibleSource<Mapping>[] {
  const stem = below(mapping.destRoot, file);
  const names = [...sourceNames(sources.knownRules(mapping), stem), ...(isAmongSources(mapping) ? [] : [stem])];
  const paths = mapping.sourceRoots.flatMap((root) => names.map((name) => childOf(root, name)));
  return paths.map((source) => ({ mapping, source, stem, isCopy: false, isEmitted: true }));
}

/** A declared mapping overrules the others, but `-s . -d .` says nothing of `dist`. */
export function unmatchedOf(file: string, mappings: readonly Mapping[], context: VerdictContext): Unmatched {
  const isApart = !mappings.every(isAmongSources);
  const declared = mappings
    .filter((mapping) => mapping.kind === 'declared')
    .filter((mapping) => !(isApart && isAmongSources(mapping)));
  const discovered = declared.length > 0 ? [] : mappings.filter((mapping) => mapping.kind === 'discovered');
  // A file with a compiler's marks is no copy from outside the sources, and each path is one more for git to follow.
  const isCompiled = /\.(map|d\.[cm]?ts)$/.test(file) || context.sources.exists(`${file}.map`);
  const isNear = ({ mapping, source }: PossibleSource) => mapping.sourceRoots.some((root) => isWithin(root, source));
  const tests = once(() => [file, ...basesOf(file)].map(blobTest));
  return {
    file,
    possible: [
      ...declared.flatMap((mapping) => underDeclared(mapping, file, context)),
      ...possibleSourcesOf(discovered, file).filter((each) => !isCompiled || isNear(each)),
    ],
    hasBytesOf: (blobs) => tests().some((test) => test(blobs)),
  };
}

/** Where a map names the source, there is no need to guess. */
export function narrowedByMaps(unmatched: Unmatched, { project, sources, groupOf }: VerdictContext): Unmatched {
  const { file, possible } = unmatched;
  const built = possible.filter(isDiscovered).find(({ isCopy }) => !isCopy);
  if (!built) return unmatched;
  const { maps } = groupOf(built, file);
  const named = possible
    .filter(({ isCopy, source }) => !isCopy && namesSource(maps, source))
    .map((each) => ({ ...each, isInMap: true }));
  if (named.length > 0) return { ...unmatched, possible: [...possible.filter(({ isCopy }) => isCopy), ...named] };

  // After a change of layout a map names a source that today's mapping does not lead to. Only git can vouch for that.
  const source = (isAmongSources(built.mapping) ? [] : maps)
    .flatMap((map) => (map.length === 1 ? (map[0]?.paths ?? []) : []))
    .filter((each) => stemOf(each) === stemOf(built.source) && isWithin(project.cwd, each))
    .find((each) => !isWithin(built.mapping.destRoot, each) && !sources.exists(each));
  if (source === undefined) return unmatched;
  return { ...unmatched, possible: [{ ...built, source, isOffLayout: true }, ...possible] };
}

/** Adds the paths that the sources had before their folder was renamed. */
export function withFormerNames(unmatched: Unmatched, { history, sources }: VerdictContext): Unmatched {
  const earlier = unmatched.possible.flatMap((each) => {
    const source = history.formerNameOf(each.source);
    return source === undefined || sources.exists(each.source) ? [] : { ...each, source, isOffLayout: true };
  });
  return { ...unmatched, possible: [...unmatched.possible, ...earlier] };
}
