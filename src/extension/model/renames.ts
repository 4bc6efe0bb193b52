import fs from 'node:fs';
import path from 'node:path';
import { isFile } from '../../engine/support/disk';
import { below, fold, isWithin, relativePath } from '../../engine/support/paths';
import type { Finding } from '../../engine/verdict/verdict';
import type { Storage } from './storage';

const KEY = 'renames';
const MOST_KEPT = 200;

interface Rename {
  readonly from: string;
  readonly to: string;
}

/** The latest renames made in the editor, stored with the workspace. Until one is staged, git takes it for a deletion. */
export class Renames {
  readonly #storage: Storage;
  #all: readonly Rename[];

  constructor(storage: Storage) {
    this.#storage = storage;
    this.#all = storage.get<Rename[]>(KEY, []);
  }

  get formerPaths(): string[] {
    return this.#all.map(({ from }) => from);
  }

  /** Records that files or folders were renamed. That holds at once; the promise is for storing it. */
  async add(renames: readonly Rename[]): Promise<void> {
    this.#all = [...this.#all, ...renames].slice(-MOST_KEPT);
    await this.#storage.update(KEY, this.#all);
  }

  /** Forgets the renames whose old name is in use again, since its next loss is another story. */
  async prune(): Promise<void> {
    const before = this.#all;
    this.#all = before.filter(({ from, to }) => fold(from) === fold(to) || !fs.existsSync(from));
    if (this.#all.length < before.length) await this.#storage.update(KEY, this.#all);
  }

  /** The finding, telling of its source's new name if it has one. The verdict never changes. */
  retell(finding: Finding, root: string): Finding {
    const { source, proof } = finding;
    if (source === undefined || (proof && (proof.change !== 'deleted' || proof.commit !== undefined))) return finding;
    const renamedTo = this.#all.reduce(
      (file, { from, to }) => (isWithin(from, file) ? path.join(to, below(from, file)) : file),
      source,
    );
    if (renamedTo === source || !isFile(renamedTo)) return finding;
    const reason = `${relativePath(root, source)} was renamed to ${relativePath(root, renamedTo)}`;
    return { ...finding, reason, proof: { from: 'watcher', change: 'renamed', renamedTo } };
  }
}
