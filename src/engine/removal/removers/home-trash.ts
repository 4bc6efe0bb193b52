import fs from 'node:fs';
import path from 'node:path';
import { localTime } from '../../support/format';
import { desktopDataVariable, xdgFolder } from '../../support/home';
import { move } from '../transfer';

/** Moves a file from any device to the trash in the home folder, which the `trash` package cannot be told to do. */
export async function moveToHomeTrash(file: string): Promise<void> {
  const trash = path.join(xdgFolder(desktopDataVariable(), '.local/share'), 'Trash');
  const name = crypto.randomUUID();
  const [target, note] = [path.join(trash, 'files', name), path.join(trash, 'info', `${name}.trashinfo`)];
  for (const each of [target, note]) await fs.promises.mkdir(path.dirname(each), { recursive: true, mode: 0o700 });
  try {
    await fs.promises.writeFile(note, `[Trash Info]\nPath=${encodeURI(file)}\nDeletionDate=${localTime(new Date())}\n`);
    await move(file, target);
  } catch (error) {
    await fs.promises.rm(note, { force: true });
    throw error;
  }
}
