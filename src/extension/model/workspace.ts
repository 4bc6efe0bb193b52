import * as vscode from 'vscode';
import { QuietTimer } from '../../engine/unattended/quiet-timer';
import type { ChangeKind } from '../../engine/unattended/relevance';
import type { Log } from '../log';
import { SECTION } from '../settings';
import type { Choices } from './choices';
import { Folder } from './folder';
import { reconcile } from './reconcile';
import { Renames } from './renames';
import { scanLogger } from './scan-log';
import type { Snapshot } from './snapshot';

interface FileChange {
  readonly folder: Folder;
  readonly file: string;
  readonly kind: ChangeKind;
}

/** Keeps a snapshot of all workspace folders current. Scans run one at a time, and only for folders that changed. */
export class Workspace {
  readonly #choices: Choices;
  readonly #folders = new Map<string, Folder>();
  readonly #renames = new Renames();
  readonly #scanned = new vscode.EventEmitter<Snapshot>();
  readonly #fileChanged = new vscode.EventEmitter<FileChange>();
  readonly #timer: QuietTimer;
  readonly #subscriptions: vscode.Disposable;
  #snapshot: Snapshot = { reports: [], entries: new Map(), byRealPath: new Map() };
  #isPublished = false;
  #queue: Promise<unknown> = Promise.resolve();

  readonly onDidScan = this.#scanned.event;
  /** A change on disk that can alter a folder's plan. */
  readonly onDidChangeFile = this.#fileChanged.event;

  constructor(log: Log, choices: Choices) {
    this.#choices = choices;
    this.#timer = new QuietTimer(async (superseded) => {
      await this.current(superseded).catch((error: unknown) => {
        if (!superseded.aborted) log.crash(error);
      });
    });
    this.#subscriptions = vscode.Disposable.from(
      this.onDidScan(scanLogger(log)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.#syncFolders()),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.#renames.add(oldUri.fsPath, newUri.fsPath);
        this.invalidate([]);
      }),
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
    await this.#timer.dispose();
  }

  async #update(signal: AbortSignal): Promise<Snapshot> {
    signal.throwIfAborted();
    if (this.#isPublished) return this.#snapshot;
    const { folders } = this;
    for (const folder of folders) if (folder.isStale) await folder.rescan(signal);
    const scans = folders.map(({ scan }) => scan);
    const snapshot = await reconcile(scans, this.#renames, signal);
    await this.#choices.prune(snapshot);
    signal.throwIfAborted();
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
    const folder: Folder = new Folder(opened, (file, kind) => {
      this.invalidate([folder]);
      this.#fileChanged.fire({ folder, file, kind });
    });
    return folder;
  }
}
