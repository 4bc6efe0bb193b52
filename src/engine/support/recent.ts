/** A cache that forgets what has not been used for a while, so that its size does not grow with the tree. */
export class Recent<K, V> {
  readonly #size: number;
  #newer = new Map<K, V>();
  #older = new Map<K, V>();

  /** It keeps at least the last `size` entries, and at most twice as many. */
  constructor(size = 500) {
    this.#size = size;
  }

  has(key: K): boolean {
    return this.#newer.has(key) || this.#older.has(key);
  }

  get(key: K): V | undefined {
    const newer = this.#newer.get(key);
    const older = newer === undefined ? this.#older.get(key) : undefined;
    if (older !== undefined) this.set(key, older);
    return newer ?? older;
  }

  set(key: K, value: V): void {
    if (this.#newer.size >= this.#size) [this.#older, this.#newer] = [this.#newer, new Map<K, V>()];
    this.#newer.set(key, value);
  }
}
