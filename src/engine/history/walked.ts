import path from 'node:path';

/** What the walks that ran to the end of a history have shown. A file that they did not meet needs no further walk. */
export class Walked {
  readonly #places = new Set<string>();
  readonly #names = new Set<string>();

  /** `names` are all that git ever had at or below `places`. With no places, that is the whole repository. */
  add(places: readonly string[], names: Iterable<string>): void {
    for (const place of places.length === 0 ? ['.'] : places) this.#places.add(place);
    for (const name of names) this.#names.add(name);
  }

  #covers(name: string): boolean {
    return this.#places.has(name) || (name !== '.' && this.#covers(path.posix.dirname(name)));
  }

  neverHad(name: string): boolean {
    return this.#places.size > 0 && !this.#names.has(name) && this.#covers(name);
  }
}
