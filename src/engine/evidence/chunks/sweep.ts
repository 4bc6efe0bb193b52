import type { Project } from '../../mapping/mapping';
import { groupBy, remember, unique } from '../../support/collections';
import { isFile, textOf } from '../../support/disk';
import type { Pacer } from '../../support/pacer';
import { isWithin, outermost } from '../../support/paths';
import { type MappedSource, parseSources } from '../../support/source-map';
import { type Chunk, type ChunkFolder, isCode } from './chunk';
import { Marks } from './marks';
import { RootSearch, surroundings } from './roots';

const mapOf = ({ files }: Chunk) => files.find((file) => file.endsWith('.map'));

/** Each chunk with all that have its folder, name and ending, itself among them. */
function namesakesIn(folders: readonly ChunkFolder[]): ReadonlyMap<Chunk, readonly Chunk[]> {
  const groups = folders.flatMap(({ chunks }) => [
    ...groupBy(chunks, ({ start, ending }) => `${start}/${ending}`).values(),
  ]);
  return new Map(groups.flatMap((group) => group.map((chunk) => [chunk, group] as const)));
}

/**
 * Marks the chunks that are in use, and reads no more than it takes to clear those that could be stale: first the output
 * folders, then the rest of the project. It runs no git. `suspects` are those that it could not clear.
 */
export async function sweep(project: Project, folders: readonly ChunkFolder[], pacer: Pacer) {
  const chunks = folders.flatMap((folder) => folder.chunks);
  const namesakes = namesakesIn(folders);
  const marks = new Marks(chunks, pacer);
  const search = new RootSearch(project, folders, marks, pacer);
  const maps = new Map<Chunk, readonly MappedSource[]>();
  const sourcesOf = (chunk: Chunk) =>
    remember(maps, chunk, () => {
      const map = mapOf(chunk);
      return map === undefined ? [] : parseSources(textOf(map), chunk.folder.path);
    });

  const hasNamesake = (chunk: Chunk) => (namesakes.get(chunk)?.length ?? 0) > 1;
  // A single hashed file is only worth reporting on if something names it.
  let open = chunks.filter((chunk) => hasNamesake(chunk) || mapOf(chunk) !== undefined || chunks.length === 1);
  const isDone = () => {
    for (let last = open.at(-1); last && marks.users.has(last); last = open.at(-1)) open.pop();
    return open.length === 0;
  };
  for (const root of outermost(unique(folders.map((folder) => folder.root))))
    if (!isDone()) await search.search(root, isDone);

  // Pictures in a folder that no option and no script of the output names are uploads, however many they are.
  const isUsedByCode = (chunk: Chunk) => {
    const user = marks.users.get(chunk);
    return user !== undefined && isCode(user) && isWithin(chunk.folder.root, user);
  };
  const mayBeBuilt = ({ isNamed, chunks: all }: ChunkFolder) =>
    isNamed || all.some((chunk) => isCode(chunk.ending) || isUsedByCode(chunk));
  const possible = new Set(folders.filter(mayBeBuilt));
  const isSuspect = (chunk: Chunk) =>
    !marks.users.has(chunk) && possible.has(chunk.folder) && (hasNamesake(chunk) || hasLostSources(sourcesOf(chunk)));
  open = (await pacer.map(open, (chunk) => (isSuspect(chunk) ? [chunk] : []))).flat();
  for (const top of isDone() ? [] : surroundings(project, folders)) if (!isDone()) await search.search(top, isDone);

  const suspects = open.filter((chunk) => !marks.users.has(chunk));
  return { folders, namesakes, marks, sourcesOf, suspects, filesByStem: search.byStem };
}

export const hasLostSources = (sources: readonly MappedSource[]): boolean =>
  sources.length > 0 && !sources.some(({ paths }) => paths.some(isFile));

export type Sweep = Readonly<Awaited<ReturnType<typeof sweep>>>;
