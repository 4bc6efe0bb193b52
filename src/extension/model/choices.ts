import { lstat } from '../../engine/support/disk';
import { Pacer } from '../../engine/support/pacer';
import type { Entry, Snapshot } from './snapshot';
import type { Storage } from './storage';

const KEY = 'unticked';

function isGone(file: string): boolean {
  try {
    return lstat(file) === undefined;
  } catch {
    return false;
  }
}

/**
 * Which files are ticked. Orphans start ticked, and unsure files do not. An untick is stored with the workspace, since
 * the on-save trigger must heed it after a restart too.
 */
export class Choices {
  readonly #storage: Storage;
  readonly #unticked: Set<string>;
  readonly #picked = new Set<string>();

  constructor(storage: Storage) {
    this.#storage = storage;
    this.#unticked = new Set(storage.get<string[]>(KEY, []));
  }

  isTicked({ path, isOrphan }: Entry): boolean {
    return isOrphan ? !this.#unticked.has(path) : this.#picked.has(path);
  }

  /** The choice holds at once; the promise is for storing it. */
  async set(entries: readonly Entry[], isTicked: boolean): Promise<void> {
    for (const { path, isOrphan } of entries) {
      if (isTicked) {
        this.#unticked.delete(path);
        if (!isOrphan) this.#picked.add(path);
      } else {
        this.#picked.delete(path);
        if (isOrphan) this.#unticked.add(path);
      }
    }
    await this.#store();
  }

  /** Forgets a pick when its file leaves the list. An untick lasts as long as its file, through errors and branches. */
  async prune({ entries }: Snapshot): Promise<void> {
    for (const file of this.#picked) if (!entries.has(file)) this.#picked.delete(file);
    const before = this.#unticked.size;
    const pacer = new Pacer();
    for (const file of this.#unticked) {
      if (pacer.isDue()) await pacer.pause();
      if (!entries.has(file) && isGone(file)) this.#unticked.delete(file);
    }
    if (this.#unticked.size !== before) await this.#store();
  }

  async #store(): Promise<void> {
    await this.#storage.update(KEY, [...this.#unticked]);
  }
}
