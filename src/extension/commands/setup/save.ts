import * as vscode from 'vscode';
import { configWithMapping } from '../../../engine/config/add-mapping';
import type { Folder } from '../../model/folder';
import { notify } from '../../notify';
import type { Services } from '../../services';
import { clearMapping, saveMapping } from '../../settings';
import { saveConfig } from '../save-config';
import type { Proposal } from './proposal';

const othersOf = ({ discovers }: Proposal) =>
  discovers ? ' Builds that are found automatically are still checked.' : '';

/** The ignores in the settings go along, or the command would remove files that the preview kept. */
export async function saveInConfig(
  services: Services,
  { root, planOptions }: Folder,
  proposal: Proposal,
): Promise<void> {
  const edit = () => configWithMapping(root, { ...proposal.choice, ignore: planOptions.ignore });
  const describe = (name: string) =>
    `Saved the folders in ${name}. Commit it, so that CI uses them too.${othersOf(proposal)}`;
  if (await saveConfig(services, root, edit, describe)) await clearMapping(root);
}

export async function saveInSettings({ root }: Folder, proposal: Proposal): Promise<void> {
  await saveMapping(root, { ...proposal.choice, discover: proposal.discovers || undefined });
  const file = vscode.Uri.joinPath(vscode.Uri.file(root), '.vscode', 'settings.json');
  const message = `Saved the folders in ${vscode.workspace.asRelativePath(file)}, which only the editor reads.`;
  notify('Information', message + othersOf(proposal), { Open: () => vscode.window.showTextDocument(file) });
}
