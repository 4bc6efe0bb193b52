import * as vscode from 'vscode';
import type { Options } from '../engine/config/options';
import { isStrings } from '../engine/support/collections';
import { CleanDestError } from '../engine/support/problems';

export const SECTION = 'cleanDest';

const configurationOf = (root: string) => vscode.workspace.getConfiguration(SECTION, vscode.Uri.file(root));

/** What a person has set, in this folder, the workspace or their own settings. A default does not count. */
function valuesOf(root: string, key: string) {
  const { workspaceFolderValue, workspaceValue, globalValue } = configurationOf(root).inspect(key) ?? {};
  const ofWorkspace = workspaceFolderValue ?? workspaceValue;
  const value = ofWorkspace ?? globalValue ?? '';
  return { value: value === '' ? undefined : value, isUsersOwn: ofWorkspace === undefined };
}

/** The settings that override the project's config. Throws when one has the wrong type. */
function optionsOf(root: string): Options {
  function read<T>(key: keyof Options, fits: (value: unknown) => value is T, expected: string): T | undefined {
    const { value } = valuesOf(root, key);
    if (value === undefined || fits(value)) return value;
    throw new CleanDestError(`the setting "${SECTION}.${key}" must be ${expected}.`);
  }
  const text = (key: keyof Options) => read(key, (value) => typeof value === 'string', 'a string');
  const texts = (key: keyof Options) =>
    read(key, (value) => typeof value === 'string' || isStrings(value), 'a string or a list of strings');
  return {
    srcRoot: texts('srcRoot'),
    destRoot: text('destRoot'),
    basePattern: text('basePattern'),
    fileMap: text('fileMap'),
    ignore: texts('ignore'),
    permanent: read('permanent', (value) => typeof value === 'boolean', 'true or false'),
    moveTo: text('moveTo'),
  };
}

export const planOptionsOf = (root: string) => ({ ...optionsOf(root), cwd: root, trusted: vscode.workspace.isTrusted });

export const cleansOnSave = (root: string): boolean =>
  vscode.workspace.isTrusted && valuesOf(root, 'cleanOnSave').value === true;

export const warnsOnOpen = (root: string): boolean => valuesOf(root, 'warnOnOpen').value !== false;

export const asksFirst = (root: string): boolean =>
  !vscode.workspace.isTrusted || valuesOf(root, 'confirm').value !== false;

/** Whether the holding folder is named in the user's own settings, which no workspace can write. */
export function hasUsersOwnHoldingFolder(root: string): boolean {
  const { value, isUsersOwn } = valuesOf(root, 'moveTo');
  return value !== undefined && isUsersOwn;
}

export type Roots = Readonly<Record<'srcRoot' | 'destRoot', string>>;

/** Makes sure that no setting overrides the roots in the folder's config file. */
export async function clearRoots(root: string): Promise<void> {
  const { WorkspaceFolder } = vscode.ConfigurationTarget;
  for (const key of ['srcRoot', 'destRoot']) {
    // A value that is still there afterwards is the workspace's or the user's. An empty string hides it in this folder.
    for (const value of [undefined, '']) {
      if (valuesOf(root, key).value !== undefined) await configurationOf(root).update(key, value, WorkspaceFolder);
    }
  }
}

export async function saveRoots(root: string, roots: Roots): Promise<void> {
  for (const [key, value] of Object.entries(roots)) {
    await configurationOf(root).update(key, value, vscode.ConfigurationTarget.WorkspaceFolder);
  }
}
