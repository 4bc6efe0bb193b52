import type { Duration } from '../../config/duration';
import { keepForWithin } from '../../config/keep-for';
import { enclosingFolders } from '../../mapping/keeps';
import { groupBy, once, unique } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import type { Pacer } from '../../support/pacer';
import { childOf } from '../../support/paths';
import type { VerdictContext } from '../context';
import { type Age, ageFinder } from './ages';
import { bundledChunks } from './bundled';
import { type Chunk, type ChunkFolder, isCode } from './chunk';
import { fitsShape, type Shape, shapeOf } from './hashed-name';
import type { Marks } from './marks';
import { hasLostSources, type Sweep } from './sweep';

/** A hashed file in a folder that a bundler writes to, which nothing in use names, and all that is known of it. */
export interface Unused extends Age {
  readonly chunk: Chunk;
  /** Whether its hash is shaped like those of the bundler's live chunks. */
  readonly isShaped: boolean;
  /** For a hash that reads as words, whether any file holds the whole name. */
  readonly isNamedInFull: () => boolean;
  /** The sources that its map lists, if all are gone. Each may mean several paths. */
  readonly lostSources: readonly (readonly string[])[];
  readonly keepFor?: Duration;
  /** Why the search for what names it has not finished, as far as is known by now. */
  readonly gap: () => Marks['gap'];
  /** A chunk that names it, and that shows signs of being stale. */
  staleUser?: Chunk;
  /** A chunk that names it, and that was found to stay. */
  keptUser?: { readonly chunk: Chunk; readonly verdict: 'live' | 'unsure' | 'skipped' };
}

const shapesOf = (chunks: readonly Chunk[]): Shape[] => [
  ...new Map(chunks.map(shapeOf).map((shape) => [shape.frame + shape.alphabet, shape])).values(),
];

/** Follows the names in the chunks that show a sign of being stale. They are read only while some other chunk lacks one. */
async function noteStaleUsers(all: readonly Unused[], marks: Marks, pacer: Pacer): Promise<void> {
  const waiting = new Map(
    all
      .filter((each) => (!each.successor || each.chunk.isWordLike) && !each.isAfterRoots)
      .map((each) => [each.chunk, each]),
  );
  const withSign = [
    ...all.filter(({ successor }) => successor),
    ...all.filter(({ lostSources }) => lostSources.length > 0),
  ];
  for (const first of withSign.filter(({ chunk }) => !chunk.isWordLike)) {
    // Two chunks that name each other are no sign for each other.
    waiting.delete(first.chunk);
    const stale = [first.chunk];
    for (const chunk of stale) {
      if (waiting.size === 0) return;
      if (pacer.isDue()) await pacer.pause();
      for (const named of marks.namedBy(chunk).flatMap((each) => waiting.get(each) ?? [])) {
        waiting.delete(named.chunk);
        named.staleUser = chunk;
        stale.push(named.chunk);
      }
    }
  }
}

/** Whether the output has code that is unhashed or in use. If not, an unused chunk may be the entry that a server looks for. */
function hasOtherEntry({ path, root }: ChunkFolder, sameRoot: readonly ChunkFolder[], marks: Marks): boolean {
  if (sameRoot.some(({ chunks }) => chunks.some((chunk) => marks.users.has(chunk)))) return true;
  const hashed = new Set(sameRoot.flatMap(({ chunks }) => chunks.flatMap(({ files }) => files)));
  return [path, root].some((folder) =>
    listIfReadable(folder).files.some((name) => isCode(name) && !hashed.has(childOf(folder, name))),
  );
}

/** The folders that a bundler writes to, and the unused chunks in them. Git's index must be open. */
export async function findUnused(swept: Sweep, { history, pacer, project }: VerdictContext) {
  const { marks, sourcesOf } = swept;
  const live = bundledChunks(swept, history);
  const ageOf = ageFinder(swept, live);
  const shapesIn = (folder: ChunkFolder) => {
    const own = live.get(folder) ?? [];
    return shapesOf(own.length > 0 ? own : [...live].flatMap(([{ root }, all]) => (root === folder.root ? all : [])));
  };

  const byRoot = groupBy(swept.folders, ({ root }) => root);
  const unused = new Map<Chunk, Unused>();
  for (const folder of live.keys()) {
    const shapes = shapesIn(folder);
    const keepFor = keepForWithin(enclosingFolders(folder.bundle.home), project.keepFor);
    const hasEntry = once(() => hasOtherEntry(folder, byRoot.get(folder.root) ?? [], marks));
    const unmarked = folder.chunks.filter((chunk) => !marks.users.has(chunk));
    await pacer.map(unmarked, (chunk) => {
      const shape = shapeOf(chunk);
      const age = ageOf(chunk, (other) => fitsShape(shape, shapeOf(other)) || fitsShape(shapeOf(other), shape));
      const sources = age.successor || !hasEntry() ? [] : sourcesOf(chunk);
      const lostSources = hasLostSources(sources) ? sources.map(({ paths }) => paths) : [];
      const isShaped = shapes.length === 0 || shapes.some((each) => fitsShape(shape, each));
      const isNamedInFull = () => marks.fullNames.has(chunk.start + chunk.hash);
      unused.set(chunk, { ...age, chunk, isShaped, isNamedInFull, lostSources, keepFor, gap: () => marks.gap });
    });
  }

  const shaped = [...unused.values()].filter(({ isShaped }) => isShaped);
  await noteStaleUsers(shaped, marks, pacer);
  await history.ask(shaped.flatMap(({ lostSources }) => lostSources.map((files) => ({ files: unique(files) }))));
  return { written: new Set(live.keys()), unused };
}
