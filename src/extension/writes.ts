/** The cleans and undos under way. A window that closes stops them, and waits until their records are complete. */
export class Writes {
  readonly #closing = new AbortController();
  readonly #running = new Set<Promise<unknown>>();

  /** Runs work whose signal fires when the window closes, or when `canceled` does. */
  async run<T>(work: (signal: AbortSignal) => Promise<T>, canceled?: AbortSignal): Promise<T> {
    const { signal } = this.#closing;
    const result = work(canceled ? AbortSignal.any([signal, canceled]) : signal);
    this.#running.add(result);
    try {
      return await result;
    } finally {
      this.#running.delete(result);
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.allSettled(this.#running);
  }
}
