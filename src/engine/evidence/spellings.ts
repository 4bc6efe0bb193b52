import path from 'node:path';
import { groupBy, once, remember } from '../support/collections';
import { followLinks, list, stat } from '../support/disk';
import { childOf, fold, folderOf, nameOf } from '../support/paths';

interface Names {
  readonly exact: ReadonlySet<string>;
  /** By their folded form. */
  readonly files: () => ReadonlyMap<string, readonly string[]>;
  readonly folders: () => ReadonlyMap<string, readonly string[]>;
}

/** Finds files whatever their letter case and Unicode form. It remembers the folders that it has listed. */
export class Spellings {
  readonly #listings = new Map<string, Names>();
  readonly #folders = new Map<string, readonly string[]>();

  /** The files that `relative` could mean below `root`, as the disk spells them. Throws when a folder is unreadable. */
  files(root: string, relative: string): string[] {
    const name = fold(path.basename(relative));
    return this.folders(root, path.dirname(relative)).flatMap(
      (folder) =>
        this.#listing(folder)
          .files()
          .get(name)
          ?.map((spelling) => childOf(folder, spelling)) ?? [],
    );
  }

  folders(root: string, relative: string): readonly string[] {
    if (relative === '.') return [root];
    return remember(this.#folders, `${root}\0${relative}`, () =>
      this.folders(root, path.dirname(relative)).flatMap((parent) => {
        const spellings =
          this.#listing(parent)
            .folders()
            .get(fold(path.basename(relative))) ?? [];
        return spellings.map((spelling) => childOf(parent, spelling));
      }),
    );
  }

  /** Whether a file of exactly this name exists. In an unreadable folder, none does. */
  has(file: string): boolean {
    return this.#namesIn(folderOf(file)).has(nameOf(file));
  }

  /** Those of the suffixes that make a file that exists, when put after this start of a path. */
  suffixesOf(start: string, suffixes: readonly string[]): string[] {
    const [names, stem] = [this.#namesIn(folderOf(start)), nameOf(start)];
    return names.size === 0 ? [] : suffixes.filter((suffix) => names.has(stem + suffix));
  }

  #namesIn(folder: string): ReadonlySet<string> {
    try {
      return this.#listing(folder).exact;
    } catch {
      return new Set();
    }
  }

  #listing(folder: string): Names {
    return remember(this.#listings, folder, () => {
      // Most folders that are asked for are gone, and failing to list one is slow.
      const { files, folders } = stat(folder) ? followLinks(folder, list(folder)) : { files: [], folders: [] };
      return {
        exact: new Set(files),
        files: once(() => groupBy(files, fold)),
        folders: once(() => groupBy(folders, fold)),
      };
    });
  }
}
