import type * as vscode from 'vscode';
import { plan, type PlanOptions } from '../../engine/plan';
import { SeenSources } from '../../engine/scan/seen-sources';
import { isFolder } from '../../engine/support/disk';
import { isWithin } from '../../engine/support/paths';
import { CleanDestError, problemOf } from '../../engine/support/problems';
import { type ChangeKind, Relevance } from '../../engine/unattended/relevance';
import { planOptionsOf } from '../settings';
import type { Scan } from './snapshot';
import { Watchers } from './watchers';

/** One workspace folder: its last scan, and whether anything has happened that could change it. */
export class Folder {
  readonly root: string;
  readonly #seen = new SeenSources();
  readonly #watchers: Watchers;
  #scan: Scan;
  #relevance: Relevance;
  #changes = 1;
  #changesSeen = 0;
  #isDisposed = false;

  /** `onChange` hears of the changes on disk that can matter. */
  constructor({ uri, name }: vscode.WorkspaceFolder, onChange: (file: string, kind: ChangeKind) => void) {
    this.root = uri.fsPath;
    this.#scan = { root: this.root, name, problems: [] };
    this.#relevance = new Relevance(this.root);
    this.#watchers = new Watchers((file, kind) => {
      if (!this.#matters(file, kind)) return;
      if (!this.#relevance.isOutput(file)) this.#seen.add(file);
      onChange(file, kind);
    });
    this.#watch();
  }

  get scan(): Scan {
    return this.#scan;
  }

  /** What every engine call for this folder is given. Throws when a setting has the wrong type. */
  get planOptions(): PlanOptions {
    return { ...planOptionsOf(this.root), seen: this.#seen };
  }

  get isStale(): boolean {
    return this.#changes !== this.#changesSeen;
  }

  markStale(): void {
    this.#changes += 1;
  }

  /** Whether the path is the project's own: not an output, and not in a dot folder or node_modules. */
  isProjectFile(file: string): boolean {
    const relevance = this.#relevance;
    return relevance.configFiles.includes(file) || (relevance.covers(file) && !relevance.isOutput(file));
  }

  /** Whether the path lies among the sources, or is a folder that holds some. */
  isSource(file: string): boolean {
    const roots = this.#scan.lastPlan?.mappings.flatMap(({ sourceRoots }) => sourceRoots) ?? [];
    return this.isProjectFile(file) && roots.some((root) => isWithin(root, file) || isWithin(file, root));
  }

  /** Rejects only when the signal fires. */
  async rescan(signal: AbortSignal): Promise<void> {
    const changes = this.#changes;
    const { root, name, lastPlan } = this.#scan;
    try {
      const planned = await plan({ ...this.planOptions, signal });
      this.#scan = { root, name, plan: planned, lastPlan: planned, problems: planned.errors };
      this.#relevance = new Relevance(root, planned);
    } catch (error) {
      signal.throwIfAborted();
      const isEmpty = error instanceof CleanDestError && error.code === 'nothing-found';
      if (isEmpty) {
        const bundler = error.bundler === undefined ? undefined : { name: error.bundler, message: error.message };
        this.#scan = { root, name, bundler, problems: [] };
      } else this.#scan = { root, name, lastPlan, problems: [problemOf(error)] };
      this.#relevance.noteError();
    }
    this.#changesSeen = changes;
    if (!this.#isDisposed) this.#watch();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#watchers.dispose();
  }

  #matters(file: string, kind: ChangeKind): boolean {
    const { plan: planned, problems } = this.#scan;
    if (problems.some(({ path }) => path === file)) return true;
    if (!this.#relevance.matters(file, kind)) return false;
    // Where no build was found, as in a project of another language, only a new config can change that.
    const hasNoBuild = !this.isStale && !planned && problems.length === 0;
    return !hasNoBuild || file.endsWith('.json') || isFolder(file);
  }

  #watch(): void {
    const { lastPlan, problems } = this.#scan;
    this.#watchers.update({
      trees: this.#relevance.trees,
      roots: lastPlan?.mappings.flatMap(({ sourceRoots, destRoot }) => [...sourceRoots, destRoot]) ?? [],
      files: [...this.#relevance.configFiles, ...problems.flatMap(({ path }) => path ?? [])],
    });
  }
}
