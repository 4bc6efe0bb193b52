import path from 'node:path';
import * as vscode from 'vscode';
import { configPathOf } from '../../../engine/config/config-draft';
import { isMappingString, parseRules } from '../../../engine/mapping/declared/file-map';
import { mappingStringOf } from '../../../engine/mapping/declared/infer-file-map';
import { isWithin, relativePath } from '../../../engine/support/paths';
import { CleanDestError, problemOf } from '../../../engine/support/problems';
import type { Folder } from '../../model/folder';
import { notify, withProgress } from '../../notify';
import type { Services } from '../../services';
import { cleansOnSave } from '../../settings';
import { plain, problemText } from '../../text';
import { pickFolder } from './pick-folder';
import { previewOf } from './preview';
import { type Choice, type Proposal, propose } from './proposal';
import { saveInConfig, saveInSettings } from './save';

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

function faultIn(fileMap: string): string | undefined {
  try {
    if (isMappingString(fileMap)) parseRules(fileMap);
    return undefined;
  } catch (error) {
    return plain(problemText({ problem: problemOf(error), root: '' }));
  }
}

async function askForFileMap(value: string): Promise<string | undefined> {
  const typed = await vscode.window.showInputBox({
    title: 'Change the File Map',
    prompt: 'Source endings and what they build, such as .less:.css;.proto:_pb.ts, or the path of a module.',
    placeHolder: 'Leave empty to work it out from the files',
    value,
    ignoreFocusOut: true,
    validateInput: (text) => faultIn(text.trim()),
  });
  return typed?.trim();
}

/** The bundler that may write to the chosen output folder. */
function bundlerFor({ root, scan }: Folder, { destRoot }: Choice): string | undefined {
  const mappings = scan.lastPlan?.basis.project.mappings.filter((mapping) => mapping.kind === 'discovered') ?? [];
  const chunks = mappings.find((each) => each.holdsChunks && isWithin(path.resolve(root, destRoot), each.destRoot));
  return chunks?.compiler ?? scan.bundler?.name;
}

async function offerToSave(services: Services, folder: Folder, proposal: Proposal): Promise<void> {
  const { root, planOptions } = folder;
  const { choice, rules = [], places } = proposal;
  const { isAlarming, message, detail } = previewOf(proposal, {
    cleansOnSave: cleansOnSave(root),
    bundler: bundlerFor(folder, choice),
    replaces: planOptions.destRoot === choice.destRoot ? undefined : planOptions.destRoot,
  });
  // The first button is the one that Enter presses.
  const actions: Record<string, () => Promise<void>> = {
    ...(isAlarming && { 'Choose Again': () => chooseFor(services, folder) }),
    ...(places.includes('config') && {
      [`Save in ${path.basename(configPathOf(root))}`]: () => saveInConfig(services, folder, proposal),
    }),
    ...(places.includes('settings') && { 'Save in Settings': () => saveInSettings(folder, proposal) }),
    async 'Change File Map...'() {
      const fileMap = await askForFileMap(choice.fileMap ?? mappingStringOf(rules));
      await (fileMap === undefined
        ? offerToSave(services, folder, proposal)
        : preview(services, folder, { ...choice, fileMap }));
    },
  };
  const ask = isAlarming ? 'showWarningMessage' : 'showInformationMessage';
  const pressed = await vscode.window[ask](message, { modal: true, detail }, ...Object.keys(actions));
  if (pressed !== undefined) await actions[pressed]?.();
}

async function preview(services: Services, folder: Folder, choice: Choice): Promise<void> {
  const { root, scan } = folder;
  let proposal: Proposal;
  try {
    proposal = await withProgress('Checking the folders', ({ signal }) =>
      propose(choice, { ...folder.planOptions, cwd: root, signal }),
    );
  } catch (error) {
    if (!(error instanceof CleanDestError)) throw error;
    const message = [
      'The folders were not saved.',
      problemText({ problem: error.problem, root }),
      scan.bundler?.message,
    ];
    return notify('Error', message.join(' ').trimEnd(), {
      'Choose Again': () => chooseFor(services, folder),
      async 'Change File Map...'() {
        const fileMap = await askForFileMap(choice.fileMap ?? '');
        if (fileMap !== undefined) await preview(services, folder, { ...choice, fileMap });
      },
    });
  }
  await offerToSave(services, folder, proposal);
}

async function chooseFor(services: Services, folder: Folder): Promise<void> {
  const srcRoot = await askFor('Source', folder.root);
  if (srcRoot === undefined) return;
  const destRoot = await askFor('Output', folder.root);
  if (destRoot !== undefined) await preview(services, folder, { srcRoot, destRoot });
}

/** Asks for a source and an output folder, shows what a clean would then do, and offers to save them. */
export async function chooseFolders(services: Services): Promise<void> {
  const { folders } = services.workspace;
  if (folders.length === 0) return notify('Information', 'Open a folder first.');
  const folder = await pickFolder(folders, 'Select the workspace folder to set up');
  if (folder) await chooseFor(services, folder);
}
