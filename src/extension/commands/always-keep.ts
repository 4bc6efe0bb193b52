import * as vscode from 'vscode';
import { configWithIgnores, globForFile, globForFolder } from '../../engine/config/add-ignores';
import { groupBy, unique } from '../../engine/support/collections';
import { count } from '../../engine/support/format';
import { isWithin, relativePath } from '../../engine/support/paths';
import type { Entry } from '../model/snapshot';
import type { Services } from '../services';
import { plain } from '../text';
import { outputFoldersOf, type Row } from '../view/row';
import { saveConfig } from './save-config';

/** A file or a folder to keep. */
interface Kept {
  readonly root: string;
  readonly path: string;
  readonly kind: 'file' | 'folder' | 'destination';
}

const keptFile = ({ root, path }: Entry): Kept => ({ root, path, kind: 'file' });

function keptBy(row: Row): Kept[] {
  if (row.kind === 'review') return row.children().flatMap(keptBy);
  if (row.kind !== 'folder') return row.entries.map(keptFile);
  return outputFoldersOf(row).map(({ folder, destination }) => ({
    root: row.root,
    path: folder,
    kind: folder === destination ? 'destination' : 'folder',
  }));
}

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
    const folders = own.filter(({ kind }) => kind !== 'file');
    const needed = own.filter(
      ({ path }) => !folders.some((other) => other.path !== path && isWithin(other.path, path)),
    );
    const destinations = needed.filter(({ kind }) => kind === 'destination');
    if (!(await agreesToKeepAll(root, destinations))) continue;
    const globs = unique(needed.map(({ path, kind }) => (kind === 'file' ? globForFile : globForFolder)(root, path)));
    const added = globs.length === 1 ? globs.join() : count(globs.length, folders.length > 0 ? 'glob' : 'file');
    const describe = (name: string) => `Added ${added} to "ignore" in ${name}.`;
    await saveConfig(services, root, () => configWithIgnores(root, globs), describe);
  }
}

export const keepRows = (services: Services, rows: readonly Row[]): Promise<void> =>
  keep(services, rows.flatMap(keptBy));

export async function keepFile(services: Services, file: string): Promise<void> {
  const entry = services.workspace.snapshot.entries.get(file);
  if (entry) await keep(services, [keptFile(entry)]);
}
