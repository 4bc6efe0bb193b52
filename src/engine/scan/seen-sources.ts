import path from 'node:path';

/**
 * The source files that a long-running caller has seen. Give the same one to each `plan`, and a source that was
 * never committed is still known to have been deleted.
 */
export class SeenSources {
  /** The names in each folder, as `/a.ts/b.ts/`: one string costs far less memory than a set. */
  readonly #names = new Map<string, string>();

  /** Records that the file exists, or did a moment ago. */
  add(file: string): void {
    this.addAll(path.dirname(file), [path.basename(file)]);
  }

  /** @internal */
  addAll(folder: string, names: readonly string[]): void {
    const known = this.#names.get(folder) ?? '/';
    const listed = `/${names.join('/')}/`;
    if (names.length === 0 || known.includes(listed)) return;
    const missing = new Set(known.split('/').filter(Boolean));
    for (const name of names) missing.delete(name);
    this.#names.set(folder, listed + [...missing].map((name) => `${name}/`).join(''));
  }

  has(file: string): boolean {
    return this.#names.get(path.dirname(file))?.includes(`/${path.basename(file)}/`) ?? false;
  }
}
