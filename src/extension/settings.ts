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
  const flag = (key: keyof Options) => read(key, (value) => typeof value === 'boolean', 'true or false');
  const texts = (key: keyof Options) =>
    read(key, (value) => typeof value === 'string' || isStrings(value), 'a string or a list of strings');
  return {
    srcRoot: texts('srcRoot'),
    destRoot: text('destRoot'),
    basePattern: text('basePattern'),
    fileMap: text('fileMap'),
    discover: flag('discover'),
    ignore: texts('ignore'),
    permanent: flag('permanent'),
    keepFor: text('keepFor'),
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

const MAPPING_KEYS = ['srcRoot', 'destRoot', 'fileMap', 'basePattern', 'discover'] as const;

/** Makes the folder's settings say just this of its mapping. */
export async function saveMapping(root: string, mapping: Pick<Options, (typeof MAPPING_KEYS)[number]>): Promise<void> {
  const update = (key: string, value: unknown) =>
    configurationOf(root).update(key, value, vscode.ConfigurationTarget.WorkspaceFolder);
  for (const key of MAPPING_KEYS) {
    if (valuesOf(root, key).value !== mapping[key]) await update(key, mapping[key]);
    // A value that is still there is the workspace's or the user's. An empty string hides it in this folder.
    if (key !== 'discover' && valuesOf(root, key).value !== mapping[key]) await update(key, mapping[key] ?? '');
  }
}

/** Makes sure that no setting overrides the mappings in the folder's config file. */
export const clearMapping = (root: string): Promise<void> => saveMapping(root, {});
