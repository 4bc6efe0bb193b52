import { isWorkTree } from '../../history/git-folder';
import { enclosingFolders } from '../../mapping/keeps';
import type { Project } from '../../mapping/mapping';
import { CACHE_MARKERS, TOOL_FOLDERS } from '../../mapping/names';
import { HOLDING_MARKER } from '../../scan/candidates';
import { groupBy, remember, unique } from '../../support/collections';
import { list, type Listing, realPath } from '../../support/disk';
import { LIMITS } from '../../support/limits';
import type { Pacer } from '../../support/pacer';
import { childOf, commonFolder, isWithin, nameOf, outermost, stemOf } from '../../support/paths';
import { causeOf } from '../../support/problems';
import { walk } from '../../support/walk';
import type { ChunkFolder } from './chunk';
import { withoutTwinEndings } from './hashed-name';
import { type Marks, mayName } from './marks';

const NOTHING: Listing = { files: [], folders: [], links: [] };

/** Where a server's templates may be: anywhere in the repository, or else around the project and its outputs. */
export function surroundings({ cwd }: Project, folders: readonly ChunkFolder[]): string[] {
  const topOf = (folder: string) => enclosingFolders(folder).slice(-1).filter(isWorkTree);
  const around = (root: string) =>
    topOf(root)[0] ?? enclosingFolders(root).find((each) => each === commonFolder(cwd, root));
  const roots = unique(folders.map(({ root }) => root));
  return outermost(unique([cwd, ...topOf(cwd), ...roots.flatMap((root) => around(root) ?? [])]));
}

/** Takes every file below some folders as a root, in any language, whether git ignores it or not. */
export class RootSearch {
  readonly #marks: Marks;
  readonly #pacer: Pacer;
  readonly #holdingFolders: readonly string[];
  /** By real path, so that a link to an output folder does not make roots of its chunks. */
  readonly #chunkFolders: ReadonlyMap<string, readonly ChunkFolder[]>;
  readonly #seen = new Set<string>();
  #files = 0;
  /** The files that are no chunks, by their stem. */
  readonly byStem = new Map<string, string[]>();

  constructor({ keeps }: Project, folders: readonly ChunkFolder[], marks: Marks, pacer: Pacer) {
    this.#marks = marks;
    this.#pacer = pacer;
    this.#holdingFolders = keeps.flatMap(({ holdingFolder }) => holdingFolder ?? []);
    this.#chunkFolders = groupBy(folders, ({ path }) => realPath(path));
  }

  #list(folder: string): Listing {
    const real = realPath(folder);
    if (this.#seen.has(real)) return NOTHING;
    this.#seen.add(real);
    try {
      const listing = list(folder);
      const isApart = listing.files.some((name) => name === HOLDING_MARKER || CACHE_MARKERS.has(name));
      return isApart ? NOTHING : listing;
    } catch (error) {
      this.#marks.gap ??= { file: folder, cause: `cannot be read: ${causeOf(error)}` };
      return NOTHING;
    }
  }

  #isOverLimit(): boolean {
    const isOver =
      this.#files > LIMITS.referringFiles ||
      this.#seen.size > LIMITS.referringFolders ||
      this.#marks.bytesRead > LIMITS.referringBytes;
    if (isOver) this.#marks.gap ??= { cause: 'the project has too many files' };
    return isOver;
  }

  /** Marks from the files below `top` that have not been read yet, until `isDone`. */
  async search(top: string, isDone: () => boolean): Promise<void> {
    const [marks, pacer] = [this.#marks, this.#pacer];
    const enters = (folder: string, name: string) =>
      !TOOL_FOLDERS.has(name) && !this.#holdingFolders.some((holding) => isWithin(holding, folder));
    const read = (folder: string) => this.#list(folder);
    for await (const { folder, listing } of walk(top, { pacer, enters, followsLinks: true, read })) {
      const own = listing.files.length === 0 ? [] : (this.#chunkFolders.get(realPath(folder)) ?? []);
      const chunks = new Set(own.flatMap((each) => each.chunks).flatMap(({ files }) => files.map(nameOf)));
      const names = new Set(listing.files);
      for (const name of names) {
        if (pacer.isDue()) await pacer.pause();
        const [file, plain] = [childOf(folder, name), withoutTwinEndings(name)];
        if (plain !== name && names.has(plain)) continue;
        if (!own.some(({ isNamed }) => isNamed)) marks.addSource(childOf(own[0]?.path ?? folder, name));
        if (chunks.has(name)) continue;
        remember(this.byStem, stemOf(name), () => []).push(file);
        if (!mayName(name)) continue;
        this.#files += 1;
        if (this.#isOverLimit()) return;
        marks.addRoot(file);
      }
      await marks.spread(isDone);
      if (isDone() || this.#isOverLimit()) return;
    }
  }
}
