import type { History } from './history';

/**
 * What files held at earlier times. As with `History`, each `ask` runs git for many files at once, and the method after
 * it reads the answer. Ask the history what became of a deleted file first.
 */
export class Versions {
  readonly #history: History;
  readonly #absent = new Set<string>();
  readonly #blobs = new Map<string, string>();
  readonly #texts = new Map<string, string>();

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
      for (const { file, timeMs } of absent) this.#absent.add(`${file}\0${timeMs}`);
    });
  }

  wasAbsent(file: string, timeMs: number): boolean {
    return this.#absent.has(`${file}\0${timeMs}`);
  }

  /** What did each file hold in the first of these commits that has it? */
  async askBlobs(asked: readonly { readonly file: string; readonly commits: readonly string[] }[]): Promise<void> {
    await this.#history.forEachRepository(asked, async (repository, items) => {
      const objectsOf = ({ name, commits }: (typeof items)[number]) => commits.map((commit) => `${commit}:${name}`);
      const ids = await repository.ids(items.flatMap(objectsOf));
      for (const item of items) {
        const id = objectsOf(item)
          .map((object) => ids.get(object))
          .find(Boolean);
        if (id !== undefined && !this.#blobs.has(item.file)) this.#blobs.set(item.file, id);
      }
    });
  }

  blobOf(file: string): string | undefined {
    return this.#blobs.get(file);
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
      for (const { file, blob } of items) this.#texts.set(file, texts.get(blob) ?? '');
    });
  }

  lastTextOf(file: string): string | undefined {
    return this.#texts.get(file);
  }
}
