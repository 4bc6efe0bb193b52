import path from 'node:path';
import * as vscode from 'vscode';
import { unique } from '../../engine/support/collections';
import { realPath } from '../../engine/support/disk';
import { below, isWithin } from '../../engine/support/paths';
import type { ChangeKind } from '../../engine/unattended/relevance';

interface Reach {
  /** Folders to watch with all below them. */
  readonly trees: readonly string[];
  /** Folders in the trees that may be links, which a watcher does not follow. */
  readonly roots: readonly string[];
  readonly files: readonly string[];
}

interface Target {
  readonly folder: string;
  readonly real: string;
  readonly glob: '**' | '*';
}

function targetsOf({ trees, roots, files }: Reach): Target[] {
  const treeOf = (file: string) => trees.find((tree) => isWithin(tree, file));
  const isLinked = (root: string) => {
    const tree = treeOf(root) ?? root;
    return realPath(root) !== path.join(realPath(tree), below(tree, root));
  };
  // A file is watched through its folder, so that its name is never read as a glob.
  const parents = unique(files.filter((file) => !treeOf(file)).map((file) => path.dirname(file)));
  return [
    ...trees.map((folder): Target => ({ folder, real: folder, glob: '**' })),
    ...unique(roots)
      .filter(isLinked)
      .map((folder): Target => ({ folder, real: realPath(folder), glob: '**' })),
    ...parents.map((folder): Target => ({ folder, real: folder, glob: '*' })),
  ];
}

/** VS Code's file watchers over a reach that changes with the project's mappings. */
export class Watchers {
  readonly #onChange: (file: string, kind: ChangeKind) => void;
  readonly #watchers = new Map<string, vscode.Disposable>();

  constructor(onChange: (file: string, kind: ChangeKind) => void) {
    this.#onChange = onChange;
  }

  /** Watchers that are still needed stay, so that no event is lost. */
  update(reach: Reach): void {
    const wanted = new Map(targetsOf(reach).map((target) => [JSON.stringify(target), target]));
    for (const [key, watcher] of this.#watchers) {
      if (wanted.has(key)) continue;
      watcher.dispose();
      this.#watchers.delete(key);
    }
    for (const [key, target] of wanted) if (!this.#watchers.has(key)) this.#watchers.set(key, this.#watch(target));
  }

  dispose(): void {
    this.update({ trees: [], roots: [], files: [] });
  }

  #watch({ folder, real, glob }: Target): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(vscode.Uri.file(real), glob));
    const tell = (kind: ChangeKind) => (uri: vscode.Uri) =>
      this.#onChange(real === folder ? uri.fsPath : path.join(folder, below(real, uri.fsPath)), kind);
    return vscode.Disposable.from(
      watcher.onDidCreate(tell('presence')),
      watcher.onDidDelete(tell('presence')),
      watcher.onDidChange(tell('content')),
      watcher,
    );
  }
}
