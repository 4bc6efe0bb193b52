const SLICE_MS = 10;

export const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * A synchronous call to the file system costs far less than its asynchronous twin, but it holds the event loop.
 * Long loops ask the pacer whether it is time to let others run, which is also where they can be aborted.
 */
export class Pacer {
  readonly #signal: AbortSignal | undefined;
  #sliceEnd = Date.now() + SLICE_MS;

  constructor(signal?: AbortSignal) {
    signal?.throwIfAborted();
    this.#signal = signal;
  }

  isDue(): boolean {
    return Date.now() >= this.#sliceEnd;
  }

  async pause(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    this.#signal?.throwIfAborted();
    this.#sliceEnd = Date.now() + SLICE_MS;
  }

  /** `items.map`, with pauses. */
  async map<T, R>(items: Iterable<T>, convert: (item: T) => R): Promise<R[]> {
    const results: R[] = [];
    for (const item of items) {
      if (this.isDue()) await this.pause();
      results.push(convert(item));
    }
    return results;
  }
}
