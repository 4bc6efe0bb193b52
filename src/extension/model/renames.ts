import path from 'node:path';
import { isFile } from '../../engine/support/disk';
import { below, isWithin, relativePath } from '../../engine/support/paths';
import type { Finding } from '../../engine/verdict/verdict';

const MOST_KEPT = 200;

/** The latest renames made in the editor. Until one is staged, git takes it for a deletion. */
export class Renames {
  #all: readonly { from: string; to: string }[] = [];

  /** Records that a file or a folder was renamed. */
  add(from: string, to: string): void {
    this.#all = [...this.#all, { from, to }].slice(-MOST_KEPT);
  }

  /** The finding, telling of its source's new name if it has one. The verdict never changes. */
  retell(finding: Finding, root: string): Finding {
    const { source, proof } = finding;
    if (source === undefined || proof?.change !== 'deleted' || proof.commit !== undefined) return finding;
    const renamedTo = this.#all.reduce(
      (file, { from, to }) => (isWithin(from, file) ? path.join(to, below(from, file)) : file),
      source,
    );
    if (renamedTo === source || !isFile(renamedTo)) return finding;
    const reason = `${relativePath(root, source)} was renamed to ${relativePath(root, renamedTo)}`;
    return { ...finding, reason, proof: { from: 'watcher', change: 'renamed', renamedTo } };
  }
}
