import path from 'node:path';
import { groupBy, once, remember } from '../support/collections';
import { isFolder, isSameFile, realPath } from '../support/disk';
import { Pacer } from '../support/pacer';
import {
  childOf,
  toNfc,
  fold,
  folderOf,
  isRoot,
  isWithin,
  ancestors,
  nameOf as baseName,
  relativePath,
} from '../support/paths';
import type { Problem } from '../support/problems';
import { GitError } from './git-error';
import { isWorkTree } from './git-folder';
import { filesIn, findSourceHistories, type SourceHistory, type Question } from './source-history';
import { type Index, Repository } from './repository';
import { Walked } from './walked';

/** A file as its repository names it. */
interface Place {
  readonly top: string;
  readonly name: string;
}

interface Opened {
  readonly repository: Repository;
  readonly index: Index;
  /** `lib/any.js`, for each folder below which a `.js` file is tracked. */
  readonly trackedKinds: () => ReadonlySet<string>;
  /** The tracked files by their folded names. */
  readonly foldedNames: () => ReadonlyMap<string, string>;
  readonly walked: Walked;
  reach: Reach;
}

/**
 * How much git can tell: the `whole` history; only the index and part of the history, because the clone is `shallow` or
 * the rest was `unreadable`; or `nothing`, because git failed or may not run. Outside git there is nothing to know.
 */
export type Reach = 'whole' | 'shallow' | 'unreadable' | 'nothing' | 'outside-git';

interface HistoryOptions {
  /** Folders that hold every file that will be asked about. */
  readonly scope: readonly string[];
  readonly isTrusted: boolean;
  readonly signal?: AbortSignal;
}

/** The absolute path for a name in the file's repository. It is spelt from the file, so that it goes through the same links. */
const speltFrom = (file: string, place: Place, name: string) =>
  path.resolve(file, path.posix.relative(`/${place.name}`, `/${name}`));

function kindsIn({ blobs }: Index): Set<string> {
  const kinds = new Set<string>();
  for (const name of blobs.keys()) {
    const steps = name.split('/');
    steps.forEach((_, depth) => kinds.add([...steps.slice(0, depth), `any${path.posix.extname(name)}`].join('/')));
  }
  return kinds;
}

/**
 * What git knows of a project's files, which may lie in several repositories. Paths are absolute. `open` and `ask` run
 * git, for many files at once; the other methods read their answers. Where git fails, there is a warning and no answer.
 */
export class History {
  readonly #options: HistoryOptions;
  readonly #tops = new Map<string, boolean>();
  readonly #folders = new Map<string, Place | undefined>();
  readonly #opening = new Map<string, Promise<void>>();
  readonly #opened = new Map<string, Opened>();
  /** By repository, and by name in it. */
  readonly #histories = new Map<string, Map<string, SourceHistory>>();
  readonly #renamed = new Map<string, string>();
  readonly #moves: { top: string; folder: string; formerly: string }[] = [];
  readonly #overtime = once(() => new AbortController());
  readonly #failures = new Map<string, Problem>();

  constructor(options: HistoryOptions) {
    this.#options = options;
  }

  get warnings(): Problem[] {
    return [...this.#failures.values()];
  }

  /** Whether any answer so far showed a renamed folder. */
  get knowsMoves(): boolean {
    return this.#moves.length > 0;
  }

  /** Whether any open repository has a sparse checkout or a submodule. */
  get mayHideFiles(): boolean {
    for (const { index } of this.#opened.values()) if (index.hidden.size + index.submodules.length > 0) return true;
    return false;
  }

  #placeOfFolder(folder: string): Place | undefined {
    return remember(this.#folders, folder, () => {
      // Most folders that are asked about are gone, and failing to resolve one is slow.
      if (!isRoot(folder) && !isFolder(folder)) return this.#placeOf(folder);
      const real = realPath(folder);
      const top = ancestors(real).find((each) => remember(this.#tops, each, () => isWorkTree(each)));
      return top === undefined ? undefined : { top, name: relativePath(top, real).normalize() };
    });
  }

  #placeOf(file: string): Place | undefined {
    const folder = this.#placeOfFolder(folderOf(file));
    const name = toNfc(baseName(file));
    return folder && { top: folder.top, name: folder.name === '.' ? name : `${folder.name}/${name}` };
  }

  #lookUp(file: string): (Place & { opened: Opened }) | undefined {
    const place = this.#placeOf(file);
    const opened = place && this.#opened.get(place.top);
    return opened && { top: place.top, name: place.name, opened };
  }

  async #orWarn<T>(top: string, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      const opened = this.#opened.get(top);
      if (opened && opened.reach !== 'outside-git') opened.reach = 'unreadable';
      const message = `could not read the git history, so some stale files may be kept. The cause: ${error.message}`;
      if (this.#failures.size === 0) this.#failures.set(top, { message });
      return undefined;
    }
  }

  async #open(top: string): Promise<void> {
    const repository = new Repository(top, this.#options.signal, this.#overtime());
    const scope = this.#options.scope.map(realPath);
    const inside = scope.filter((folder) => isWithin(top, folder)).map((folder) => relativePath(top, folder));
    const folders = inside.length === 0 || scope.some((folder) => isWithin(folder, top)) ? ['.'] : inside;
    // The staged changes are asked for now only to save time. Whoever needs them is told of a failure.
    const staged = repository.staged().catch(() => undefined);
    const [{ isShallow }, index, changes = []] = await Promise.all([
      repository.head(),
      repository.index(folders),
      staged,
    ]);
    const isOurs = (name: string) => folders.some((folder) => folder === '.' || name.startsWith(`${folder}/`));
    if (index.blobs.size === 0 && changes.some(({ file }) => isOurs(file)))
      throw new GitError('its index is empty. Run "git reset" to fill it');
    // A repository that tracks nothing of the project only happens to lie around it.
    const reach = index.blobs.size === 0 ? 'outside-git' : isShallow ? 'shallow' : 'whole';
    this.#opened.set(top, {
      repository,
      index,
      reach,
      walked: new Walked(),
      foldedNames: once(() => new Map([...index.blobs.keys()].map((name) => [fold(name), name]))),
      trackedKinds: once(() => kindsIn(index)),
    });
  }

  /** Reads the index of each repository that holds one of these files. */
  async open(files: Iterable<string>): Promise<void> {
    if (!this.#options.isTrusted) return;
    const folders = new Set<string>();
    for (const file of files) folders.add(folderOf(file));
    const tops = await new Pacer(this.#options.signal).map(folders, (folder) => this.#placeOfFolder(folder)?.top);
    for (const top of new Set(tops)) {
      if (top !== undefined) await remember(this.#opening, top, () => this.#orWarn(top, () => this.#open(top)));
    }
  }

  /** Finds out what became of files that are not on disk. */
  async ask(questions: readonly Question[]): Promise<void> {
    await this.open(filesIn(questions));
    for (const [top, { repository, index, walked }] of this.#opened) {
      const nameOf = (file: string) => {
        const place = this.#placeOf(file);
        return place?.top === top && this.mayHaveHad(file) ? place.name : undefined;
      };
      const named = await new Pacer(this.#options.signal).map(
        questions,
        ({ files, accepts, isForThisBranch }): Question => {
          const names = files.map(nameOf);
          return {
            files: names.filter((name) => name !== undefined),
            isForThisBranch,
            accepts: accepts && ((name, past) => files.some((file, at) => names[at] === name && accepts(file, past))),
          };
        },
      );
      const asked = named.filter(({ files }) => files.length > 0);
      if (asked.length === 0) continue;
      const onMove = (folder: string, formerly: string) => {
        if (!this.#moves.some((each) => each.top === top && each.folder === folder))
          this.#moves.push({ top, folder, formerly });
      };
      const histories = await this.#orWarn(top, () =>
        findSourceHistories(repository, index, { questions: asked, walked, onMove }),
      );
      const known = remember(this.#histories, top, () => new Map<string, SourceHistory>());
      histories?.forEach((history, name) => known.set(name, history));
    }
  }

  /** Whether asking about the file may give an answer. */
  mayHaveHad(file: string): boolean {
    const { top, name = '' } = this.#placeOf(file) ?? {};
    if (top === undefined || !this.#options.isTrusted) return false;
    const opened = this.#opened.get(top);
    return !opened || opened.index.blobs.has(name) || !opened.walked.neverHad(name);
  }

  /** The answer for a file that was asked about. */
  historyOf(file: string): SourceHistory | undefined {
    const place = this.#placeOf(file);
    const past = place && this.#histories.get(place.top)?.get(place.name);
    const newName = past?.renamedTo;
    if (!place || !past || newName === undefined) return past;
    return { ...past, renamedTo: remember(this.#renamed, file, () => speltFrom(file, place, newName)) };
  }

  /** The path that a file with no past would have had before its folder was renamed. */
  formerNameOf(file: string): string | undefined {
    const place = this.#placeOf(file);
    const move = this.#moves.find(({ top, folder }) => top === place?.top && place.name.startsWith(`${folder}/`));
    if (!place || !move || this.historyOf(file)) return undefined;
    return speltFrom(file, place, move.formerly + place.name.slice(move.folder.length));
  }

  /** Call `open` first. */
  reach(file: string): Reach {
    const place = this.#placeOfFolder(folderOf(file));
    return place ? (this.#opened.get(place.top)?.reach ?? 'nothing') : 'outside-git';
  }

  /** Whether git tracks any file with this ending below a folder. */
  tracksAny(folder: string, ending: string): boolean {
    const found = this.#lookUp(childOf(folder, `any${ending}`));
    return found?.opened.trackedKinds().has(found.name) ?? false;
  }

  isTracked(file: string): boolean {
    const found = this.#lookUp(file);
    if (!found || found.opened.index.blobs.has(found.name)) return found !== undefined;
    // On a disk that ignores case, the index may spell the file's folder as `Lib` and the disk as `lib`.
    const spelt = found.opened.foldedNames().get(fold(found.name));
    return spelt !== undefined && isSameFile(path.join(found.top, spelt), file);
  }

  /** Whether a sparse checkout leaves the file out. */
  isHidden(file: string): boolean {
    const found = this.#lookUp(file);
    return found?.opened.index.hidden.has(found.name) ?? false;
  }

  /** The submodule that would hold the file, if it were checked out. */
  absentSubmoduleOf(file: string): string | undefined {
    const found = this.#lookUp(file);
    const submodule = found?.opened.index.submodules.find((each) => found.name.startsWith(`${each}/`));
    if (!found || submodule === undefined) return undefined;
    return speltFrom(file, found, submodule);
  }

  /** Runs `work` once for each open repository, on the items whose file it holds. Each has its name there. */
  async forEachRepository<T extends { readonly file: string }>(
    items: readonly T[],
    work: (repository: Repository, items: (T & { name: string })[]) => Promise<void>,
  ): Promise<void> {
    for (const [top, inside] of groupBy(items, ({ file }) => this.#placeOf(file)?.top ?? '')) {
      const repository = this.#opened.get(top)?.repository;
      const named = inside.map((item) => ({ name: this.#placeOf(item.file)?.name ?? '', ...item }));
      if (repository) await this.#orWarn(top, () => work(repository, named));
    }
  }

  /** Runs `work` on the repository that holds a folder. `nameOf` spells a path as that repository does. */
  async inRepository<T>(
    folder: string,
    work: (opened: Pick<Opened, 'repository' | 'index'>, nameOf: (file: string) => string | undefined) => Promise<T>,
  ): Promise<T | undefined> {
    const probe = childOf(folder, '.gitignore');
    await this.open([probe]);
    const found = this.#lookUp(probe);
    const nameOf = (file: string) => (this.#placeOf(file)?.top === found?.top ? this.#placeOf(file)?.name : undefined);
    return found && this.#orWarn(found.top, () => work(found.opened, nameOf));
  }
}
