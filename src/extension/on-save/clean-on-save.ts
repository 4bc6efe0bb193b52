import * as vscode from 'vscode';
import type { MissingOutput } from '../../engine/audit/faults';
import type { Outcome } from '../../engine/removal/outcome';
import type { Finding } from '../../engine/verdict/verdict';
import { describeOutcome } from '../../engine/summaries';
import { remember } from '../../engine/support/collections';
import { count } from '../../engine/support/format';
import { problemOf } from '../../engine/support/problems';
import { QuietTimer } from '../../engine/unattended/quiet-timer';
import type { UnattendedCleaner, UnattendedResult } from '../../engine/unattended/unattended-cleaner';
import { waitsForGit } from '../../engine/unattended/waits-for-git';
import type { Folder } from '../model/folder';
import type { Snapshot } from '../model/snapshot';
import type { Services } from '../services';
import { cleansOnSave, hasUsersOwnHoldingFolder } from '../settings';
import { OnSaveStatus } from './status';
import { unsavedCheck } from './unsaved';

const DRY_RUN = `"dryRun" is set in the project's config`;

/** Loaded on the first save, which keeps removal out of activation. */
const loadCleaner = () => import('../../engine/unattended/unattended-cleaner');

/** Cleans a folder, with no question and no toast, a quiet time after one of its files was saved, deleted or renamed. */
export class CleanOnSave {
  readonly #services: Services;
  readonly #status: OnSaveStatus;
  readonly #due = new Set<Folder>();
  readonly #waitingForGit = new Set<Folder>();
  /** Files that came or went in a folder that is not known to hold sources. The next scan may learn that it does. */
  readonly #unplaced = new Map<string, Folder>();
  /** Those of the pass under way, or of one that was cut short. They are undone together. */
  #outcomes: Outcome[] = [];
  readonly #cleaners = new Map<string, UnattendedCleaner>();
  readonly #timer = new QuietTimer((superseded) => this.#pass(superseded));
  readonly #subscriptions: vscode.Disposable;

  constructor(services: Services) {
    this.#services = services;
    this.#status = new OnSaveStatus(services.log);
    this.#subscriptions = vscode.Disposable.from(
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.#edited([uri])),
      vscode.workspace.onDidDeleteFiles(({ files }) => this.#edited(files)),
      vscode.workspace.onDidRenameFiles(({ files }) => this.#edited(files.map(({ oldUri }) => oldUri))),
      services.workspace.onDidChangeFile(({ folder, file, kind, isUrgent }) => {
        if (kind === 'presence' && cleansOnSave(folder.root) && folder.isProjectFile(file)) {
          if (isUrgent && folder.isSource(file)) this.#due.add(folder);
          else this.#unplaced.set(file, folder);
        }
        if (isUrgent && this.#due.size > 0) this.#timer.touch();
      }),
      services.workspace.onDidScan(() => this.#placeChanges()),
      this.#status,
    );
  }

  async dispose(): Promise<void> {
    this.#subscriptions.dispose();
    await this.#timer.dispose();
  }

  #edited(uris: readonly vscode.Uri[]): void {
    const { workspace } = this.#services;
    const files = uris.filter(({ scheme }) => scheme === 'file').map(({ fsPath }) => fsPath);
    const folders = workspace.folders.filter(
      (folder) => cleansOnSave(folder.root) && files.some((file) => folder.isProjectFile(file)),
    );
    if (folders.length === 0) return;
    for (const folder of folders) this.#due.add(folder);
    workspace.invalidate(folders);
    this.#timer.touch();
  }

  #placeChanges(): void {
    const before = this.#due.size;
    for (const [file, folder] of this.#unplaced) {
      if (folder.isStale) continue;
      this.#unplaced.delete(file);
      if (folder.isSource(file)) this.#due.add(folder);
    }
    if (this.#due.size > before) this.#timer.touch();
  }

  async #pass(superseded: AbortSignal): Promise<void> {
    const { workspace } = this.#services;
    const { GIT_RETRY_MS } = await loadCleaner();
    for (const folder of [...this.#due]) {
      try {
        // What git tracks is evidence, and it changes with no file event.
        const { plan } = folder.scan;
        if (!(plan && waitsForGit(plan)) && this.#waitingForGit.delete(folder)) workspace.invalidate([folder]);
        const snapshot = await workspace.current(superseded);
        const state = await this.#clean(folder, snapshot, superseded);
        if (superseded.aborted) return;
        if (state === 'git-busy') this.#waitingForGit.add(folder);
        else this.#due.delete(folder);
      } catch (error) {
        if (superseded.aborted) return;
        this.#due.delete(folder);
        this.#status.failed(folder.root, [problemOf(error)]);
      }
    }
    this.#outcomes = [];
    this.#status.setWaiting(this.#due.size > 0);
    if (this.#due.size > 0) this.#timer.touch(GIT_RETRY_MS);
  }

  async #clean(folder: Folder, snapshot: Snapshot, superseded: AbortSignal): Promise<UnattendedResult['state']> {
    const { workspace, choices, cleans, writes, log } = this.#services;
    const { root } = folder;
    const plan = snapshot.reports.find((report) => report.root === root)?.plan;
    if (!plan || !cleansOnSave(root)) return 'done';

    const [{ confinementOf, isConfinedTo }, { UnattendedCleaner }] = await Promise.all([
      import('./confinement'),
      loadCleaner(),
    ]);
    const objectionTo = await confinementOf(plan, { mayMoveOutside: hasUsersOwnHoldingFolder(root) });
    const isUnsaved = unsavedCheck();
    const spared = new Set<string>();
    const filter = (orphan: Finding) => {
      const entry = snapshot.entries.get(orphan.path);
      if (entry?.root !== root || !entry.isOrphan || !choices.isTicked(entry) || isUnsaved(entry.path)) return false;
      const objection = plan.removal.dryRun ? DRY_RUN : objectionTo(orphan);
      if (objection !== undefined) spared.add(objection);
      return objection === undefined;
    };
    const mark = ({ buildInfo }: MissingOutput) => isConfinedTo(root, buildInfo);
    const cleaner = remember(this.#cleaners, root, () => new UnattendedCleaner());
    const result = await writes.run((signal) => cleaner.clean(plan, { superseded, filter, mark, signal }));
    if (result.state === 'faulty-config') this.#status.failed(root, [result.problem]);
    if (result.state !== 'done') return result.state;

    const { outcome, returned } = result;
    this.#outcomes.push(outcome);
    await cleans.add(this.#outcomes);
    log.outcome(root, { ...outcome, errors: [] });
    for (const objection of spared) {
      const remedy = objection === DRY_RUN ? 'Turn it off' : 'Run Clean Dest';
      this.#status.tell(root, `Kept orphans on save: ${objection}. ${remedy} to remove them.`);
    }
    if (returned.length > 0)
      this.#status.tell(root, `Restored ${count(returned.length, 'output')} whose source is back.`);
    if (outcome.removed.length > 0) this.#status.flash(describeOutcome(outcome, root));
    this.#status.failed(root, outcome.errors);
    if (outcome.removed.length + returned.length > 0) workspace.invalidate([folder]);
    return 'done';
  }
}
