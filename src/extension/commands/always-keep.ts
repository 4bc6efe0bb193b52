import * as vscode from 'vscode';
import { configWithIgnores, globForFile, globForFolder } from '../../engine/config/add-ignores';
import { groupBy, unique } from '../../engine/support/collections';
import { count } from '../../engine/support/format';
import { relativePath } from '../../engine/support/paths';
import type { Services } from '../services';
import { plain } from '../text';
import type { Row } from '../view/row';
import { type Kept, keptBy, keptFile } from './kept';
import { saveConfig } from './save-config';

async function agreesToKeepAll(root: string, destinations: readonly Kept[]): Promise<boolean> {
  if (destinations.length === 0) return true;
  const names = destinations.map(({ path }) => relativePath(root, path)).join(', ');
  const options = { modal: true, detail: 'Clean Dest will no longer find or remove any orphan there.' };
  const message = plain(`Always keep everything in ${names}?`);
  return (await vscode.window.showWarningMessage(message, options, 'Keep Everything')) !== undefined;
}

/** Adds to `ignore` in each project's config, which the command reads too. */
async function keep(services: Services, all: readonly Kept[]): Promise<void> {
  for (const [root, own] of groupBy(all, (kept) => kept.root)) {
    const destinations = own.filter(({ kind }) => kind === 'destination');
    if (!(await agreesToKeepAll(root, destinations))) continue;
    const globs = unique(own.map(({ path, kind }) => (kind === 'file' ? globForFile : globForFolder)(root, path)));
    const added =
      globs.length === 1
        ? globs.join()
        : count(globs.length, own.some(({ kind }) => kind !== 'file') ? 'glob' : 'file');
    const describe = (name: string) => `Added ${added} to "ignore" in ${name}.`;
    await saveConfig(services, root, () => configWithIgnores(root, globs), describe);
  }
}

export const keepRows = (services: Services, rows: readonly Row[]): Promise<void> =>
  keep(services, keptBy(rows, services.workspace.snapshot));

export async function keepFile(services: Services, file: string): Promise<void> {
  const entry = services.workspace.snapshot.entries.get(file);
  if (entry) await keep(services, [keptFile(entry)]);
}
