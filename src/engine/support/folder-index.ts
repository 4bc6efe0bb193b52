import path from 'node:path';
import { remember } from './collections';
import { ancestors } from './paths';

const keyOf = (folder: string) => (path.sep === '\\' ? folder.toLowerCase() : folder);

/** Things by their place on the disk. A look-up costs the depth of a path, however many packages a monorepo has. */
export class FolderIndex<T> {
  readonly #placeOf: (item: T) => string;
  readonly #at = new Map<string, T[]>();
  readonly #inside = new Map<string, T[]>();
  /** Few indexes are asked what is inside a folder, so that is worked out on first use. It has been for so many items. */
  #entered = 0;
  readonly items: T[] = [];

  constructor(items: Iterable<T>, placeOf: (item: T) => string) {
    this.#placeOf = placeOf;
    for (const item of items) this.add(item);
  }

  add(item: T): void {
    remember(this.#at, keyOf(this.#placeOf(item)), () => []).push(item);
    this.items.push(item);
  }

  /** Those whose place is the path or a folder above it, innermost first. */
  around(file: string): T[] {
    return ancestors(keyOf(file)).flatMap((folder) => this.#at.get(folder) ?? []);
  }

  /** Those whose place is the folder or lies below it. */
  inside(folder: string): readonly T[] {
    for (const item of this.items.slice(this.#entered))
      for (const each of ancestors(keyOf(this.#placeOf(item)))) remember(this.#inside, each, () => []).push(item);
    this.#entered = this.items.length;
    return this.#inside.get(keyOf(folder)) ?? [];
  }
}
