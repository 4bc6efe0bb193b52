import { without } from '../support/collections';
import type { History } from './history';

/**
 * What files held at earlier times. As with `History`, each `ask` runs git for many files at once, and the method after
 * it reads the answer. Ask the history what became of a deleted file first.
 */
export class Versions {
  readonly #history: History;
  readonly #absent = new Set<string>();
  readonly #blobs = new Map<string, string | undefined>();
  readonly #texts = new Map<string, string | undefined>();

  constructor(history: History) {
    this.#history = history;
  }

  /** Had HEAD already lost each file at that time, under its `otherNames` too? The reflog tells. */
  async askAbsence(
    asked: readonly { readonly file: string; readonly otherNames: () => string[]; readonly timeMs: number }[],
  ): Promise<void> {
    // Before its last commit, a file may have been there without being in HEAD.
    const later = asked.filter(
      ({ file, timeMs }) => (this.#history.historyOf(file)?.timeMs ?? Infinity) + 1000 <= timeMs,
    );
    const keyOf = ({ file, timeMs }: (typeof later)[number]) => `${file}\0${timeMs}`;
    // Until git has answered, each may have been absent.
    for (const item of later) this.#absent.add(keyOf(item));
    await this.#history.forEachRepository(later, async (repository, items) => {
      type Dated = (typeof items)[number] & { commits: readonly string[] };
      const missingUnder = async (dated: readonly Dated[], namesOf: (item: Dated) => string[]) => {
        const objectsOf = (item: Dated) =>
          item.commits.flatMap((commit) => namesOf(item).map((name) => `${commit}:${name}`));
        const found = await repository.ids(dated.flatMap(objectsOf));
        return dated.filter((item) => !objectsOf(item).some((object) => found.has(object)));
      };
      const dated: Dated[] = [];
      for (const item of items) {
        const commits = await repository.checkoutsAt(item.timeMs);
        if (commits.length > 0) dated.push({ commits, ...item });
      }
      // Most were there under their own name, which spares asking for the others.
      const absent = await missingUnder(await missingUnder(dated, ({ name }) => [name]), ({ name, otherNames }) =>
        otherNames().map((other) => name.slice(0, name.lastIndexOf('/') + 1) + other),
      );
      for (const item of without(items.map(keyOf), absent.map(keyOf))) this.#absent.delete(item);
    });
  }

  wasAbsent(file: string, timeMs: number): boolean {
    return this.#absent.has(`${file}\0${timeMs}`);
  }

  /** What did each file hold in that commit? */
  async askBlobs(asked: readonly { readonly file: string; readonly commit: string }[]): Promise<void> {
    await this.#history.forEachRepository(asked, async (repository, items) => {
      const ids = await repository.ids(items.map(({ name, commit }) => `${commit}:${name}`));
      for (const { file, name, commit } of items) this.#blobs.set(`${commit}:${file}`, ids.get(`${commit}:${name}`));
    });
  }

  blobOf(file: string, commit: string): string | undefined {
    return this.#blobs.get(`${commit}:${file}`);
  }

  /** What was the last text of each deleted file? */
  async askTexts(files: readonly string[]): Promise<void> {
    const asked = files.flatMap(
      (file) =>
        this.#history
          .historyOf(file)
          ?.blobs.slice(0, 1)
          .map((blob) => ({ file, blob })) ?? [],
    );
    await this.#history.forEachRepository(asked, async (repository, items) => {
      const texts = await repository.texts(items.map(({ blob }) => blob));
      for (const { file, blob } of items) this.#texts.set(file, texts.get(blob));
    });
  }

  lastTextOf(file: string): string | undefined {
    return this.#texts.get(file);
  }
}
