import path from 'node:path';
import { groupBy, remember } from '../../support/collections';
import { followLinks, list, stat } from '../../support/disk';
import { childOf, fold } from '../../support/paths';

interface Folded {
  readonly files: ReadonlyMap<string, readonly string[]>;
  readonly folders: ReadonlyMap<string, readonly string[]>;
}

/** Finds files whatever their letter case and Unicode form. It remembers the folders that it has listed. */
export class Spellings {
  readonly #listings = new Map<string, Folded>();
  readonly #exact = new Map<string, boolean>();
  readonly #folders = new Map<string, readonly string[]>();

  /** The files that `relative` could mean below `root`, as the disk spells them. Throws when a folder is unreadable. */
  files(root: string, relative: string): string[] {
    const name = fold(path.basename(relative));
    return this.folders(root, path.dirname(relative)).flatMap(
      (folder) =>
        this.#listing(folder)
          .files.get(name)
          ?.map((spelling) => childOf(folder, spelling)) ?? [],
    );
  }

  folders(root: string, relative: string): readonly string[] {
    if (relative === '.') return [root];
    return remember(this.#folders, `${root}\0${relative}`, () =>
      this.folders(root, path.dirname(relative)).flatMap((parent) => {
        const spellings = this.#listing(parent).folders.get(fold(path.basename(relative))) ?? [];
        return spellings.map((spelling) => childOf(parent, spelling));
      }),
    );
  }

  /** Whether a file of exactly this name exists. In an unreadable folder, none does. */
  has(file: string): boolean {
    return remember(this.#exact, file, () => {
      const name = path.basename(file);
      try {
        return this.#listing(path.dirname(file)).files.get(fold(name))?.includes(name) ?? false;
      } catch {
        return false;
      }
    });
  }

  #listing(folder: string): Folded {
    return remember(this.#listings, folder, () => {
      // Most folders that are asked for are gone, and failing to list one is slow.
      const { files, folders } = stat(folder) ? followLinks(folder, list(folder)) : { files: [], folders: [] };
      return { files: groupBy(files, fold), folders: groupBy(folders, fold) };
    });
  }
}
