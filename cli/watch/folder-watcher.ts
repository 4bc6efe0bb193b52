import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from '../../src/engine/support/disk';
import { Pacer } from '../../src/engine/support/pacer';
import { isWithin, ancestors } from '../../src/engine/support/paths';
import { causeOf, codeOf, type Problem } from '../../src/engine/support/problems';
import { walk } from '../../src/engine/support/walk';
import type { ChangeKind, Relevance } from '../../src/engine/unattended/relevance';

/** These watch a whole tree with one handle. On Windows, a handle on each folder would also block its renaming. */
const WATCHES_TREES = process.platform === 'darwin' || process.platform === 'win32';

function isLink(folder: string): boolean {
  try {
    return fs.lstatSync(folder).isSymbolicLink();
  } catch {
    return false;
  }
}

/**
 * Watches a project with one handle for each folder. Watcher libraries, and Node's recursive mode on Linux, take one
 * for each file, which a large project does not have.
 */
export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  readonly #onChange: (file: string, kind: ChangeKind) => void;
  readonly #watchesTrees: boolean;

  constructor(onChange: (file: string, kind: ChangeKind) => void, watchesTrees = WATCHES_TREES) {
    this.#onChange = onChange;
    this.#watchesTrees = watchesTrees;
  }

  /** Watches what matters now, and no more. Returns whether it began to watch a folder, and what it could not watch. */
  async update(relevance: Relevance): Promise<{ hasGrown: boolean; problem?: Problem }> {
    const wanted = new Set<string>();
    const result: { hasGrown: boolean; problem?: Problem } = { hasGrown: false };
    const want = (folder: string, recursive: boolean) => {
      wanted.add(folder);
      if (this.#watchers.has(folder)) return;
      try {
        this.#watch(folder, recursive);
        result.hasGrown = true;
      } catch (error) {
        if (['ENOENT', 'ENOTDIR', 'EACCES'].includes(codeOf(error) ?? '')) return;
        const cause =
          codeOf(error) === 'ENOSPC' ? 'too many watches. Raise fs.inotify.max_user_watches' : causeOf(error);
        result.problem ??= { path: folder, message: `cannot be watched for changes: ${cause}.` };
      }
    };

    const enters = (folder: string) => relevance.covers(folder);
    for (const tree of relevance.trees.filter(isFolder)) {
      if (this.#watchesTrees) want(tree, true);
      for await (const { folder } of walk(tree, { pacer: new Pacer(), enters, followsLinks: true })) {
        // A handle on a tree does not see what happens behind a link in it.
        if (!this.#watchesTrees || isLink(folder)) want(folder, this.#watchesTrees);
      }
    }
    // A root that vanishes and returns shows only in the folder above it.
    for (const file of [...relevance.trees.slice(1), ...relevance.configFiles]) {
      const parent = ancestors(path.dirname(file)).find(isFolder);
      if (parent !== undefined && !(this.#watchesTrees && relevance.trees.some((tree) => isWithin(tree, parent))))
        want(parent, false);
    }
    this.#close((folder) => !wanted.has(folder));
    return result;
  }

  dispose(): void {
    this.#close(() => true);
  }

  #watch(folder: string, recursive: boolean): void {
    const watcher = fs.watch(folder, { recursive }, (event, name) => {
      const file = path.join(folder, name ?? '');
      // A handle follows its folder through a rename and dies with it, so one of that name needs a new handle.
      if (event === 'rename' && name && this.#watchers.has(file)) this.#close((each) => isWithin(file, each));
      this.#onChange(file, event === 'rename' || !name ? 'presence' : 'content');
    });
    watcher.on('error', () => {
      this.#close((each) => each === folder);
      this.#onChange(folder, 'presence');
    });
    this.#watchers.set(folder, watcher);
  }

  #close(isDone: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isDone(folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }
}
