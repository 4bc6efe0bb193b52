import * as vscode from 'vscode';
import { Pacer } from '../../engine/support/pacer';
import { QuietTimer } from '../../engine/unattended/quiet-timer';
import { slowQuietMs } from '../../engine/unattended/relevance';
import type { Log } from '../log';
import { SECTION } from '../settings';
import type { Choices } from './choices';
import { type FileChange, Folder } from './folder';
import { reconcile } from './reconcile';
import type { Renames } from './renames';
import { scanLogger } from './scan-log';
import type { Snapshot } from './snapshot';
import { onUnheardChange } from './unheard-changes';

/** Keeps a snapshot of all workspace folders current. Scans run one at a time, and only for folders that changed. */
export class Workspace {
  readonly #choices: Choices;
  readonly #folders = new Map<string, Folder>();
  readonly #renames: Renames;
  readonly #scanned = new vscode.EventEmitter<Snapshot>();
  readonly #fileChanged = new vscode.EventEmitter<FileChange>();
  readonly #timer: QuietTimer;
  readonly #slowTimer = new QuietTimer(() => Promise.resolve(this.#isPublished ? undefined : this.#timer.touch(0)));
  readonly #subscriptions: vscode.Disposable;
  #snapshot: Snapshot = { reports: [], entries: new Map(), byRealPath: new Map() };
  #isPublished = false;
  #queue: Promise<unknown> = Promise.resolve();

  readonly onDidScan = this.#scanned.event;
  readonly onDidChangeFile = this.#fileChanged.event;

  constructor(log: Log, choices: Choices, renames: Renames) {
    this.#choices = choices;
    this.#renames = renames;
    this.#timer = new QuietTimer(async (superseded) => {
      await this.current(superseded).catch((error: unknown) => {
        if (!superseded.aborted) log.crash(error);
      });
    });
    this.#subscriptions = vscode.Disposable.from(
      this.onDidScan(scanLogger(log)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.#syncFolders()),
      vscode.workspace.onDidRenameFiles(async ({ files }) => {
        this.invalidate([]);
        await renames.add(files.map(({ oldUri, newUri }) => ({ from: oldUri.fsPath, to: newUri.fsPath })));
      }),
      onUnheardChange(
        () => this.folders,
        (folders) => this.#suspect(folders),
      ),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.invalidate(this.folders)),
      vscode.workspace.onDidChangeConfiguration((event) => {
        const changed = this.folders.filter(({ root }) => event.affectsConfiguration(SECTION, vscode.Uri.file(root)));
        if (changed.length > 0) this.invalidate(changed);
      }),
      this.#scanned,
      this.#fileChanged,
    );
    this.#syncFolders();
  }

  get folders(): Folder[] {
    return [...this.#folders.values()];
  }

  /** The latest snapshot, which may be out of date. */
  get snapshot(): Snapshot {
    return this.#snapshot;
  }

  /** Drops the background scan under way, and scans these folders after a quiet time. */
  invalidate(folders: readonly Folder[], quietMs?: number): void {
    for (const folder of folders) folder.markStale();
    this.#isPublished = false;
    this.#timer.touch(quietMs);
  }

  /** Scans every folder now. Changes made meanwhile do not stop it; only the signal does, and then it rejects. */
  rescan(signal: AbortSignal): Promise<Snapshot> {
    this.invalidate(this.folders);
    return this.current(signal);
  }

  /** A snapshot that takes in every change heard of so far. */
  current(signal: AbortSignal): Promise<Snapshot> {
    const result = this.#queue.then(() => this.#update(signal));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async dispose(): Promise<void> {
    this.#subscriptions.dispose();
    for (const folder of this.folders) folder.dispose();
    await Promise.all([this.#timer.dispose(), this.#slowTimer.dispose()]);
  }

  /** Scans these folders after a longer quiet time, and holds up no other scan. */
  #suspect(folders: readonly Folder[]): void {
    for (const folder of folders) folder.markStale();
    this.#isPublished = false;
    this.#slowTimer.touch(slowQuietMs(Math.max(0, ...folders.map(({ scanMs }) => scanMs))));
  }

  async #update(signal: AbortSignal): Promise<Snapshot> {
    signal.throwIfAborted();
    if (this.#isPublished) return this.#snapshot;
    const { folders } = this;
    for (const folder of folders) if (folder.isStale) await folder.rescan(signal);
    await this.#renames.prune();
    const scans = folders.map(({ scan }) => scan);
    const snapshot = await reconcile(scans, this.#renames, signal);
    await this.#choices.prune(snapshot);
    // The listeners go through every entry, so they get a turn of the event loop to themselves.
    await new Pacer(signal).pause();
    this.#snapshot = snapshot;
    this.#isPublished = folders.length === this.#folders.size && !this.folders.some(({ isStale }) => isStale);
    this.#scanned.fire(snapshot);
    return snapshot;
  }

  #syncFolders(): void {
    const before = new Map(this.#folders);
    this.#folders.clear();
    for (const opened of vscode.workspace.workspaceFolders ?? []) {
      if (opened.uri.scheme !== 'file') continue;
      this.#folders.set(opened.uri.fsPath, before.get(opened.uri.fsPath) ?? this.#open(opened));
    }
    for (const [root, folder] of before) if (!this.#folders.has(root)) folder.dispose();
    this.invalidate([], 0);
  }

  #open(opened: vscode.WorkspaceFolder): Folder {
    return new Folder(opened, this.#renames.formerPaths, (change) => {
      if (change.isUrgent) this.invalidate([change.folder]);
      else this.#suspect([change.folder]);
      this.#fileChanged.fire(change);
    });
  }
}
