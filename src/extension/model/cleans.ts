import type { Outcome } from '../../engine/removal/outcome';
import type { Storage } from './storage';

const KEY = 'cleans';
const MOST_KEPT = 50;

/** Which runs were one clean. The engine records a run for each workspace folder, and undo takes them back together. */
export class Cleans {
  readonly #storage: Storage;

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  async add(outcomes: readonly Outcome[]): Promise<void> {
    const runIds = outcomes.flatMap(({ runId }) => runId ?? []);
    if (runIds.length > 1) await this.#storage.update(KEY, [runIds, ...this.#all()].slice(0, MOST_KEPT));
  }

  /** The same for all the runs of one clean. */
  idOf(runId: string): string {
    return this.#all().find((runIds) => runIds.includes(runId))?.[0] ?? runId;
  }

  #all(): string[][] {
    return this.#storage.get<string[][]>(KEY, []);
  }
}
