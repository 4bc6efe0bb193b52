import { remember } from './collections';
import { lstat, modifiedMs, textOf, textOfSized } from './disk';

interface Stamp {
  readonly isFile: boolean;
  readonly size: number;
  readonly mtimeMs: number;
}

/** The size and the time of each file, as they were when it was first asked about. */
export class Stamps {
  readonly #known = new Map<string, Stamp | undefined>();
  readonly #times = new Map<string, number | undefined>();

  #latest: { readonly file: string; readonly text: string } | undefined;

  /** Of the entry itself, even if it is a link. Undefined when there is none. */
  of(file: string): Stamp | undefined {
    return remember(this.#known, file, () => {
      const stats = lstat(file);
      return stats && { isFile: stats.isFile(), size: stats.size, mtimeMs: stats.mtimeMs };
    });
  }

  #ofPlainFile(file: string): Stamp | undefined {
    try {
      const stamp = this.of(file);
      return stamp?.isFile ? stamp : undefined;
    } catch {
      return undefined;
    }
  }

  modifiedMs(file: string): number | undefined {
    return remember(this.#times, file, () => this.#ofPlainFile(file)?.mtimeMs ?? modifiedMs(file));
  }

  /** Only the latest text is kept, since several rules read one file in turn. */
  textOf(file: string): string {
    if (this.#latest?.file === file) return this.#latest.text;
    const stamp = this.#ofPlainFile(file);
    this.#latest = { file, text: stamp ? textOfSized(file, stamp.size) : textOf(file) };
    return this.#latest.text;
  }
}
