/**
 * Long enough for an editor's delete-then-write save, and for `tsc --watch`, which waits 250 ms, to see a
 * deletion before the outputs go.
 */
const QUIET_MS = 400;

/** Runs a task once things have been quiet for a while, and never twice at the same time. */
export class QuietTimer {
  readonly #task: (superseded: AbortSignal) => Promise<void>;
  readonly #quietMs: number;
  #timer: NodeJS.Timeout | undefined;
  #latest = new AbortController();
  #running = Promise.resolve();
  #isDisposed = false;

  /** The task must not reject. Its signal fires when something happens that calls for another run. */
  constructor(task: (superseded: AbortSignal) => Promise<void>, quietMs = QUIET_MS) {
    this.#task = task;
    this.#quietMs = quietMs;
  }

  /** Notes that something happened, and starts the quiet time anew. */
  touch(quietMs = this.#quietMs): void {
    if (this.#isDisposed) return;
    this.#cancel();
    const { signal } = (this.#latest = new AbortController());
    this.#timer = setTimeout(() => {
      this.#running = this.#running.then(() => (signal.aborted ? undefined : this.#task(signal)));
    }, quietMs);
  }

  /** Resolves when the task under way, if any, has ended. */
  dispose(): Promise<void> {
    this.#isDisposed = true;
    this.#cancel();
    return this.#running;
  }

  #cancel(): void {
    clearTimeout(this.#timer);
    this.#latest.abort();
  }
}
