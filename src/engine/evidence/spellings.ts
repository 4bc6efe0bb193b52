import path from 'node:path';
import { groupBy, once, remember } from '../support/collections';
import { followLinks, list, stat } from '../support/disk';
import { childOf, fold, folderOf, nameOf } from '../support/paths';
import { Recent } from '../support/recent';

interface Names {
  readonly exact: ReadonlySet<string>;
  /** By their part before the first dot. */
  readonly byStart: () => ReadonlyMap<string, readonly string[]>;
  /** By their folded form. */
  readonly files: () => ReadonlyMap<string, readonly string[]>;
  readonly folders: () => ReadonlyMap<string, readonly string[]>;
}

const startOf = (name: string) => name.split('.', 1).join('');

/** Finds files whatever their letter case and Unicode form. It remembers the folders that it has listed lately. */
export class Spellings {
  readonly #listings = new Recent<string, Names>();
  readonly #folders = new Recent<string, readonly string[]>();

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
    return this.#readable(folderOf(file))?.exact.has(nameOf(file)) ?? false;
  }

  /** What follows this start of a path in the names of files: `.ts` and `.d.ts` for `src/a`, and nothing for `src/a` itself. */
  endingsOf(start: string): string[] {
    const stem = nameOf(start);
    const names = this.#readable(folderOf(start))?.byStart().get(startOf(stem)) ?? [];
    return names.filter((name) => name === stem || name.startsWith(`${stem}.`)).map((name) => name.slice(stem.length));
  }

  #readable(folder: string): Names | undefined {
    try {
      return this.#listing(folder);
    } catch {
      return undefined;
    }
  }

  #listing(folder: string): Names {
    return remember(this.#listings, folder, () => {
      // Most folders that are asked for are gone, and failing to list one is slow.
      const { files, folders } = stat(folder) ? followLinks(folder, list(folder)) : { files: [], folders: [] };
      return {
        exact: new Set(files),
        byStart: once(() => groupBy(files, startOf)),
        files: once(() => groupBy(files, fold)),
        folders: once(() => groupBy(folders, fold)),
      };
    });
  }
}
