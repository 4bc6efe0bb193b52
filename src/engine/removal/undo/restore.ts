import fs from 'node:fs';
import path from 'node:path';
import { lstat } from '../../support/disk';
import { byText, isWithin } from '../../support/paths';
import { causeOf, codeOf, type Problem } from '../../support/problems';
import { liesInPlace } from '../recheck';
import { placeIn } from '../removers/move';
import { tryEach } from '../retry';
import { linkOrCopy } from '../transfer';
import { isRebuilt } from './rebuilt';
import { heldFile, type RecordedFile, type UndoRecord } from './record';
import { renameBack, renamedPlace } from './renamed';
import { hasSameContent, isSameFile, wasEdited } from './saved-copies';

function refuseOutside({ destinations }: UndoRecord, file: string): void {
  const folder = path.dirname(file);
  if (destinations.some((each) => isWithin(each.path, folder) && liesInPlace(folder, each.path, each.real))) return;
  throw new Error('its folder now leads outside the output folders of that run');
}

/** Synchronous, so that no other file lands in a folder before its mode is set. */
function makeFolder(folder: string, modes: ReadonlyMap<string, number>): void {
  if (fs.existsSync(folder)) return;
  makeFolder(path.dirname(folder), modes);
  fs.mkdirSync(folder, { recursive: true });
  const mode = modes.get(folder);
  if (mode !== undefined) fs.chmodSync(folder, mode | 0o700);
}

export interface RestoreOptions {
  readonly dryRun?: boolean;
  readonly signal?: AbortSignal;
}

/** What to make of a file that is already at the path. It is never overwritten. */
function stateOfExisting(record: UndoRecord, file: RecordedFile, held: string): 'untouched' | 'rebuilt' | 'restored' {
  if (isSameFile(file.path, held)) return 'untouched';
  const isSame = hasSameContent(file.path, held);
  if (isRebuilt(record, file, { isSame })) return 'rebuilt';
  // Something else, such as a build cache, has put it back.
  if (isSame) return 'restored';
  throw Object.assign(new Error('exists'), { code: 'EEXIST' });
}

function messageFor(error: unknown, held: string): string {
  if (codeOf(error) === 'EEXIST') {
    return 'was not restored, because a different file is there now. Move or delete that file, then run undo again.';
  }
  const advice = lstat(held) ? `The saved file is ${held}.` : 'Look for it in the trash or the --move-to folder.';
  return `could not be restored: ${causeOf(error)}. ${advice}`;
}

/** Puts recorded files back. One that never left is passed over, and so is one that the build has written again. */
export async function restore(
  run: string,
  record: UndoRecord,
  files: readonly RecordedFile[],
  { dryRun, signal }: RestoreOptions,
) {
  const done: Record<'restored' | 'rebuilt' | 'untouched', string[]> = { restored: [], rebuilt: [], untouched: [] };
  const modes = new Map(record.folders.map((folder) => [folder.path, folder.mode]));

  async function putBack(file: RecordedFile, held: string): Promise<'restored'> {
    if (wasEdited(held, file)) throw new Error('it was edited after it was removed, and the original content is lost');
    if (dryRun) return 'restored';
    makeFolder(path.dirname(file.path), modes);
    await linkOrCopy(held, file.path);
    const moved = record.movedTo && placeIn(record.movedTo, record.project, file.path);
    if (moved && moved !== file.path && isSameFile(moved, held)) await fs.promises.unlink(moved).catch(() => undefined);
    return 'restored';
  }

  // Where the disk ignores case, renaming one file back renames its folder for the others, so all are looked at first.
  const places = new Map(files.map((file) => [file, renamedPlace(file)]));
  const renamed = files.filter((file) => places.get(file) !== undefined);
  const strays = await tryEach(renamed, (file) => refuseOutside(record, places.get(file) ?? file.path));
  const failures = await tryEach(files, async (file) => {
    if (signal?.aborted) return;
    const held = heldFile(run, file);
    const place = places.get(file);
    if (place === undefined) refuseOutside(record, file.path);
    else if (strays.has(file)) throw strays.get(file);
    if (!lstat(held)) throw new Error('its saved copy is missing');
    if (place !== undefined) done[renameBack(file, place, held, dryRun)].push(file.path);
    else done[lstat(file.path) ? stateOfExisting(record, file, held) : await putBack(file, held)].push(file.path);
    if (!dryRun) await fs.promises.unlink(held);
  });
  const errors = [...failures]
    .sort(([first], [second]) => byText(first.path, second.path))
    .map(([file, error]): Problem => ({ path: file.path, message: messageFor(error, heldFile(run, file)) }));
  return { restored: done.restored.sort(byText), rebuilt: done.rebuilt.sort(byText), errors };
}
