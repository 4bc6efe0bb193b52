import type * as vscode from 'vscode';
import { NothingFoundError } from '../../engine/mapping/nothing-found';
import { plan, type PlanOptions } from '../../engine/plan';
import { SeenSources } from '../../engine/scan/seen-sources';
import { isFolder } from '../../engine/support/disk';
import { isWithin } from '../../engine/support/paths';
import { problemOf } from '../../engine/support/problems';
import { type ChangeKind, Relevance } from '../../engine/unattended/relevance';
import { planOptionsOf } from '../settings';
import type { Scan } from './snapshot';
import { Watchers } from './watchers';

/** A change on disk that can alter a folder's plan. */
export interface FileChange {
  readonly folder: Folder;
  readonly file: string;
  readonly kind: ChangeKind;
  /** Whether it is likely to. */
  readonly isUrgent: boolean;
}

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
  #scanMs = 0;

  /** `formerFiles` are known to have existed, from before the window was opened. */
  constructor(
    { uri, name }: vscode.WorkspaceFolder,
    formerFiles: readonly string[],
    onChange: (change: FileChange) => void,
  ) {
    this.root = uri.fsPath;
    this.#scan = { root: this.root, name, problems: [], warnings: [] };
    this.#relevance = new Relevance(this.root);
    for (const file of formerFiles) this.#seen.add(file);
    this.#watchers = new Watchers((file, kind) => {
      const isUrgent = this.#matters(file, kind);
      if (!isUrgent && !this.#relevance.mayMatter(file)) return;
      if (kind === 'presence' && this.isProjectFile(file)) this.#seen.add(file);
      onChange({ folder: this, file, kind, isUrgent });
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

  /** How long the last scan took. */
  get scanMs(): number {
    return this.#scanMs;
  }

  /** Whether time alone will change the plan, as it does when `keepFor` runs out for a chunk. */
  get canExpire(): boolean {
    const decisions = this.#scan.plan?.basis.chunkRoots.length ? this.#scan.plan.basis.decisions.values() : [];
    return [...decisions].some(({ verdict, rules }) => verdict === 'live' && rules.at(-1)?.rule === 'keep-for');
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
    const [changes, start] = [this.#changes, Date.now()];
    const { root, name, lastPlan } = this.#scan;
    try {
      const planned = await plan({ ...this.planOptions, signal });
      this.#scan = {
        root,
        name,
        plan: planned,
        lastPlan: planned,
        problems: planned.errors,
        warnings: planned.warnings,
      };
      this.#relevance = new Relevance(root, planned);
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof NothingFoundError) {
        const bundler = error.bundler === undefined ? undefined : { name: error.bundler, message: error.message };
        this.#scan = { root, name, bundler, problems: [], warnings: error.warnings };
      } else this.#scan = { root, name, lastPlan, problems: [problemOf(error)], warnings: [] };
      this.#relevance.noteError();
    }
    this.#changesSeen = changes;
    this.#scanMs = Date.now() - start;
    if (!this.#isDisposed) this.#watch();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#watchers.dispose();
  }

  #matters(file: string, kind: ChangeKind): boolean {
    const { plan: planned, problems } = this.#scan;
    if (problems.some((problem) => problem.path === file)) return true;
    if (!this.#relevance.matters(file, kind)) return false;
    // Where no build was found, as in a project of another language, hardly any change brings one.
    const hasNoBuild = this.#changesSeen > 0 && !planned && problems.length === 0;
    return !hasNoBuild || file.endsWith('.json') || isFolder(file);
  }

  #watch(): void {
    const { lastPlan, problems } = this.#scan;
    this.#watchers.update({
      trees: this.#relevance.trees,
      roots: lastPlan?.mappings.flatMap(({ sourceRoots, destRoot }) => [...sourceRoots, destRoot]) ?? [],
      files: [
        ...this.#relevance.configFiles,
        ...problems.flatMap((problem) => problem.path ?? []),
        ...this.#relevance.gitFiles,
      ],
    });
  }
}
