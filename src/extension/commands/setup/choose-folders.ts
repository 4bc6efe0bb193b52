import path from 'node:path';
import * as vscode from 'vscode';
import { configWithMapping } from '../../engine/config/add-mapping';
import { configPathOf } from '../../engine/config/config-draft';
import { type Plan, plan } from '../../engine/plan';
import { relativePath } from '../../engine/support/paths';
import { CleanDestError } from '../../engine/support/problems';
import type { Folder } from '../model/folder';
import { notify, withProgress } from '../notify';
import type { Services } from '../services';
import { cleansOnSave, clearRoots, type Roots, saveRoots } from '../settings';
import { problemText } from '../text';
import { pickFolder } from './pick-folder';
import { previewOf } from './preview';
import { saveConfig } from './save-config';

async function askFor(role: string, root: string): Promise<string | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title: `Choose the ${role} Folder`,
    openLabel: `Use as ${role} Folder`,
    defaultUri: vscode.Uri.file(root),
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return chosen?.[0] && relativePath(root, chosen[0].fsPath);
}

/** The settings that shaped the preview go along, or the command would remove files that the preview kept. */
async function saveInConfig(services: Services, { root, planOptions }: Folder, roots: Roots): Promise<void> {
  const { basePattern, fileMap, ignore } = planOptions;
  const edit = () => configWithMapping(root, { ...roots, basePattern, fileMap, ignore });
  const describe = (name: string) => `Saved the folders in ${name}. Commit it, so that CI uses them too.`;
  if (await saveConfig(services, root, edit, describe)) await clearRoots(root);
}

async function offerToSave(services: Services, folder: Folder, roots: Roots, planned: Plan): Promise<void> {
  const { root, scan } = folder;
  const config = path.basename(configPathOf(root));
  const { isAlarming, message, detail } = previewOf(planned, {
    ...roots,
    config,
    cleansOnSave: cleansOnSave(root),
    bundler: scan.bundler?.name,
    replacesDiscovery: scan.plan?.mappings.some(({ kind, cleans }) => cleans && kind !== 'declared') ?? false,
  });
  // The first button is the one that Enter presses.
  const actions: Record<string, () => Promise<void>> = {
    ...(isAlarming && { 'Choose Again': () => chooseFor(services, folder) }),
    [`Save in ${config}`]: () => saveInConfig(services, folder, roots),
    'Save in Settings': () => saveRoots(root, roots),
  };
  const ask = isAlarming ? 'showWarningMessage' : 'showInformationMessage';
  const pressed = await vscode.window[ask](message, { modal: true, detail }, ...Object.keys(actions));
  if (pressed !== undefined) await actions[pressed]?.();
}

async function chooseFor(services: Services, folder: Folder): Promise<void> {
  const { root } = folder;
  const srcRoot = await askFor('Source', root);
  if (srcRoot === undefined) return;
  const destRoot = await askFor('Output', root);
  if (destRoot === undefined) return;
  let planned: Plan;
  try {
    planned = await withProgress('Checking the folders', ({ signal }) =>
      plan({ ...folder.planOptions, srcRoot, destRoot, signal }),
    );
  } catch (error) {
    if (!(error instanceof CleanDestError)) throw error;
    const message = ['The folders were not saved.', problemText(error.problem, root), folder.scan.bundler?.message];
    return notify('Error', message.join(' ').trimEnd(), { 'Choose Again': () => chooseFor(services, folder) });
  }
  await offerToSave(services, folder, { srcRoot, destRoot }, planned);
}

/** Asks for a source and an output folder, shows what a clean would then do, and offers to save them. */
export async function chooseFolders(services: Services): Promise<void> {
  const { folders } = services.workspace;
  if (folders.length === 0) return notify('Information', 'Open a folder first.');
  const folder = await pickFolder(folders, 'Select the workspace folder to set up');
  if (folder) await chooseFor(services, folder);
}
