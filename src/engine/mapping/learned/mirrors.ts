import path from 'node:path';
import { groupBy, remember, unique } from '../../support/collections';
import type { Pacer } from '../../support/pacer';
import { below, childOf, commonFolder, isWithin } from '../../support/paths';
import { sourcesOfMap } from '../../support/source-map';
import { isAboutCode } from '../names';
import { isKnownLanguage, kindOf, type Language, languageOf } from './languages';
import type { Tree } from './trees';

/** So many files of each folder and suffix are compared. The rest would only say the same. */
const SAMPLES_PER_FOLDER = 6;
/** In a large tree, each folder gives fewer, down to one. */
const SAMPLES_IN_ALL = 300;
/** A name as common as `index` is only looked for in folders of the same name, and near the top. */
const MAX_NAMESAKES = 20;
/** A folder that matches this share of what the best one does may be the real source. */
const RIVAL_SHARE = 0.75;

export interface Pair {
  readonly output: string;
  readonly source: string;
  /** Absent for a copy. */
  readonly language?: Language;
}

/** A folder whose files repeat the paths of another's. */
export interface Mirror {
  readonly destRoot: string;
  readonly sourceRoot: string;
  /** A sample of the files that show it. */
  readonly pairs: readonly Pair[];
  /** Set when the names may match by `chance`, or it is the `rival` of a better mirror. It then only keeps files live. */
  readonly doubt?: 'chance' | 'rival';
}

export interface MirrorSearch {
  /** No destination lies above this folder. */
  readonly root: string;
  readonly outputs: Tree;
  readonly sources: Tree;
  /** Whether a file of its source's very name was built from it, and not copied. Undefined when it is neither. */
  readonly isBuilt: (output: string, source: string) => boolean | undefined;
  /** Whether outputs are looked for beside their sources, and only there. */
  readonly isInPlace?: boolean;
}

function samplesOf(outputs: Tree): string[] {
  const quota = Math.min(SAMPLES_PER_FOLDER, Math.ceil(SAMPLES_IN_ALL / outputs.size));
  return [...outputs].flatMap(([folder, names]) => {
    const plain = (quota < SAMPLES_PER_FOLDER ? names.slice(0, 8 * quota) : names).filter(
      (name) => !/^\.|\.(map|tsbuildinfo)$|^package\.json$/.test(name),
    );
    return [...groupBy(plain, kindOf).values()].flatMap((alike) => {
      const step = Math.ceil(alike.length / quota);
      return alike.filter((_, at) => at % step === 0).map((name) => childOf(folder, name));
    });
  });
}

function firstPart(name: string): string {
  const dot = name.indexOf('.', 1);
  return dot < 0 ? name : name.slice(0, dot);
}

/** For each sample, the sources that could give a file of its name. */
async function pairsOf(
  samples: readonly string[],
  { sources, isBuilt, isInPlace }: MirrorSearch,
  pacer: Pacer,
): Promise<Pair[]> {
  const namesakes = new Map(samples.map((output) => [firstPart(path.basename(output)), [] as string[]]));
  for (const [folder, names] of sources) {
    if (pacer.isDue()) await pacer.pause();
    for (const name of names) namesakes.get(firstPart(name))?.push(childOf(folder, name));
  }
  const parentName = (file: string) => path.basename(path.dirname(file));
  const byParent = new Map<readonly string[], Map<string, string[]>>();
  return samples.flatMap((output) => {
    const name = path.basename(output);
    const all = namesakes.get(firstPart(name)) ?? [];
    const near =
      all.length <= MAX_NAMESAKES
        ? all
        : unique([
            ...(remember(byParent, all, () => groupBy(all, parentName)).get(parentName(output)) ?? []).slice(
              0,
              MAX_NAMESAKES,
            ),
            ...all.slice(0, 3),
          ]);
    return near.flatMap((source): Pair[] => {
      const sourceName = path.basename(source);
      if (source === output || (path.dirname(source) === path.dirname(output)) !== Boolean(isInPlace)) return [];
      const language = languageOf(sourceName, name);
      if (sourceName !== name)
        return language && (!isInPlace || isKnownLanguage(language)) ? [{ output, source, language }] : [];
      const built = language ? isBuilt(output, source) : false;
      return built === undefined ? [] : [{ output, source, language: built ? language : undefined }];
    });
  });
}

/** The outermost two folders below which the pair has the same path. */
function rootsOf({ output, source }: Pair, root: string): [destRoot: string, sourceRoot: string] {
  let [dest, from] = [path.dirname(output), path.dirname(source)];
  if (dest === from) return [root, root];
  // `dist/public` mirrors `public`. That does not make `dist` a mirror of the whole package.
  while (dest !== root && path.basename(dest) === path.basename(from) && !isWithin(path.dirname(from), root)) {
    [dest, from] = [path.dirname(dest), path.dirname(from)];
  }
  return [dest, from];
}

const stemsIn = (pairs: readonly Pair[]) => new Set(pairs.map(({ source }) => source)).size;

export const isNamedByMap = ({ output, source }: Pair): boolean =>
  sourcesOfMap(`${output}.map`).some(({ paths }) => paths.includes(source));

/** `docs/cart.md` is no source of `src/cart.js`, nor is `test/walk.js` of `lib/walk.js`. `docs/a.md` may be of `site/a.html`. */
function mayBeSource(pair: Pair, destRoot: string, sourceRoot: string): boolean {
  const { output, language } = pair;
  if (!language) return true;
  const common = commonFolder(destRoot, sourceRoot);
  const isAside = isAboutCode(below(common, sourceRoot)) && !isAboutCode(below(common, destRoot));
  return (language.isTranslation && !(isAside && /\.([cm]?[jt]sx?|css)$/.test(output))) || isNamedByMap(pair);
}

/** The mirrors among some outputs, the best supported first. A file counts for only one, apart from its close rivals. */
export async function findMirrors(search: MirrorSearch, pacer: Pacer): Promise<Mirror[]> {
  const samples = samplesOf(search.outputs);
  const pairs = await pairsOf(samples, search, pacer);
  const named = new Set(pairs.map(({ output }) => output));
  const keyOf = (pair: Pair) => {
    const roots = rootsOf(pair, search.root);
    return [...roots, mayBeSource(pair, ...roots) ? '' : 'weak'].join('\0');
  };
  const candidates = [...groupBy(pairs, keyOf)]
    .map(([key, group]) => {
      const [destRoot = '', sourceRoot = '', weak] = key.split('\0');
      // Packages and languages share their files' names. `dist/a` is likelier built from `a/src` than from `b/src`.
      const isAlike =
        destRoot !== search.root && sourceRoot.split(path.sep).slice(-2).includes(path.basename(destRoot));
      return { destRoot, sourceRoot, group, isAlike, isWeak: weak !== '', score: stemsIn(group) * (isAlike ? 2 : 1) };
    })
    .sort(
      (first, second) =>
        Number(first.isWeak) - Number(second.isWeak) ||
        second.score - first.score ||
        first.destRoot.length - second.destRoot.length,
    );
  const unclaimed = groupBy(samples, kindOf);
  const claimed = new Set<string>();
  const mirrors: Mirror[] = [];
  const best = new Map<string, { score: number; isAlike: boolean }>();

  for (const { destRoot, sourceRoot, group, isAlike, isWeak, score } of candidates) {
    const free = group.filter(({ output }) => !claimed.has(output));
    /** Most files of the kind that have a namesake must have it here. Any number of the others may be stale. */
    const isShown = (built: readonly Pair[], language: Language) => {
      const sourcesThere = (search.sources.get(sourceRoot) ?? []).filter((name) =>
        language.sources.includes(path.extname(name)),
      );
      const isWhole =
        sourcesThere.length === 1 &&
        built[0]?.source === childOf(sourceRoot, sourcesThere[0] ?? '') &&
        ![...search.sources.keys()].some((folder) => folder !== sourceRoot && isWithin(sourceRoot, folder));
      if (stemsIn(built) < (isKnownLanguage(language) ? 2 : 3) && !(isWhole && isKnownLanguage(language))) return false;
      const rivals = unique(built.map(({ output }) => kindOf(output)))
        .flatMap((kind) => unclaimed.get(kind) ?? [])
        .filter((output) => isWithin(destRoot, output) && !claimed.has(output));
      // A tree that holds several builds side by side is left to them.
      const tops = new Set(built.map(({ output }) => below(destRoot, output).split(path.sep, 1).join('')));
      const own = rivals.filter(
        (output) => path.dirname(output) === destRoot || tops.has(below(destRoot, output).split(path.sep, 1).join('')),
      );
      return built.length * 2 >= own.filter((output) => named.has(output)).length && built.length * 5 >= own.length;
    };
    const shown = [...groupBy(free, ({ language }) => language)].flatMap(([language, alike]) => {
      // A package's own files, such as its README, make it no source folder.
      if (!language) return isWithin(sourceRoot, destRoot) ? [] : alike;
      return isShown(alike, language) ? alike : [];
    });
    // `legacy/a.js` may match `dist/a.js` as well as `src/a.ts` does. Either keeps it live.
    const winner = isWeak ? undefined : best.get(destRoot);
    const isRival = winner?.isAlike === isAlike && stemsIn(group) > 2 && score >= RIVAL_SHARE * winner.score;
    const built = group.filter(({ language }) => language);
    if (shown.length === 0 && isRival && built.length > 0)
      mirrors.push({ destRoot, sourceRoot, pairs: built, doubt: 'rival' });
    if (shown.length === 0) continue;
    if (!best.has(destRoot)) best.set(destRoot, { score, isAlike });
    for (const { output } of free) claimed.add(output);
    mirrors.push({ destRoot, sourceRoot, pairs: shown, doubt: isWeak ? 'chance' : undefined });
  }
  return mirrors;
}
