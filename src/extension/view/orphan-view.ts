import * as vscode from 'vscode';
import type { Choices } from '../model/choices';
import { looksTheSame, type Snapshot } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { headlineOf, messageOf } from './heading';
import type { Row } from './row';
import { topRows } from './rows';
import { treeItemOf } from './tree-item';

export const VIEW_ID = 'cleanDest.orphans';

const setContext = (key: string, value: unknown) =>
  vscode.commands.executeCommand('setContext', `cleanDest.${key}`, value);

/** The value of the context key `cleanDest.state`, which chooses the welcome content in package.json. */
const stateOf = ({ reports }: Snapshot) =>
  reports.some(({ plan, bundler, problems }) => plan ?? bundler ?? problems[0]) ? 'found' : 'nothingFound';

/** The "Orphaned Files" view. */
export class OrphanView {
  readonly #changed = new vscode.EventEmitter<undefined>();
  readonly #view: vscode.TreeView<Row>;
  readonly #subscriptions: vscode.Disposable;

  constructor(workspace: Workspace, choices: Choices) {
    let wasFetched = false;
    this.#view = vscode.window.createTreeView<Row>(VIEW_ID, {
      canSelectMany: true,
      showCollapseAll: true,
      // VS Code would pass a tick on only to the children that it has fetched.
      manageCheckboxStateManually: true,
      treeDataProvider: {
        onDidChangeTreeData: this.#changed.event,
        getChildren(row) {
          wasFetched = true;
          return row ? ('children' in row ? row.children() : []) : topRows(workspace.snapshot);
        },
        getTreeItem: (row) => treeItemOf(row, choices, workspace.snapshot.entries.size),
      },
    });
    let shown = workspace.snapshot;
    this.#subscriptions = vscode.Disposable.from(
      workspace.onDidScan(async (snapshot) => {
        this.#view.description = headlineOf(snapshot);
        this.#view.message = messageOf(snapshot);
        // While VS Code fetches the rows anew, it loses a click on one. Two fetches that overlap can lose rows.
        if (wasFetched && !looksTheSame(shown, snapshot)) this.#changed.fire(undefined);
        shown = snapshot;
        await Promise.all([
          setContext('state', stateOf(snapshot)),
          setContext(
            'hasBuild',
            snapshot.reports.some(({ plan }) => plan),
          ),
        ]);
      }),
      // When the view is first unfolded, VS Code lays its rows out only on a new message, or else after two seconds.
      this.#view.onDidChangeVisibility(() => (this.#view.message = messageOf(shown))),
      this.#view.onDidChangeCheckboxState(async ({ items }) => {
        const { Checked } = vscode.TreeItemCheckboxState;
        const stored = items.map(([row, state]) => choices.set(row.entries, state === Checked));
        this.#changed.fire(undefined);
        await Promise.all(stored);
      }),
      this.#view,
      this.#changed,
    );
  }

  get selection(): readonly Row[] {
    return this.#view.selection;
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }
}
