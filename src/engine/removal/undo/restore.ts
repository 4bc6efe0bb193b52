import fs from 'node:fs';
import path from 'node:path';
import { lstat } from '../../support/disk';
import { byText, isWithin } from '../../support/paths';
import { causeOf, codeOf, type Problem } from '../../support/problems';
import { liesInPlace } from '../recheck';
import { placeIn } from '../removers/move';
import { tryEach } from '../retry';
import { linkOrCopy } from '../transfer';
import { heldFile, type RecordedFile, type UndoRecord } from './record';

/** Copies keep their time only to the microsecond. */
export const isSameTime = (first: number, second: number): boolean => Math.abs(first - second) < 1;

const isSameInode = (first: fs.Stats, second: fs.Stats) => first.dev === second.dev && first.ino === second.ino;

/** Whether the file at `file` is the held one, or its faithful copy. */
function isSameFile(file: string, held: string): boolean {
  const [first, second] = [lstat(file), lstat(held)];
  if (!first || !second || first.mode !== second.mode || first.size !== second.size) return false;
  if (!isSameTime(first.mtimeMs, second.mtimeMs)) return false;
  if (first.isSymbolicLink()) return fs.readlinkSync(file) === fs.readlinkSync(held);
  return (first.ino !== 0 && isSameInode(first, second)) || fs.readFileSync(file).equals(fs.readFileSync(held));
}

function refuseOutside({ destinations }: UndoRecord, file: string): void {
  const folder = path.dirname(file);
  if (destinations.some((each) => isWithin(each.path, folder) && liesInPlace(folder, each.path, each.real))) return;
  throw new Error('it would land outside the recorded destinations');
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

/** Puts recorded files back. One that never left is passed over, and one that has been replaced is an error. */
export async function restore(
  run: string,
  record: UndoRecord,
  files: readonly RecordedFile[],
  options: RestoreOptions,
) {
  const restored: string[] = [];
  const modes = new Map(record.folders.map((folder) => [folder.path, folder.mode]));
  const failures = await tryEach(files, async (file) => {
    if (options.signal?.aborted) return;
    const held = heldFile(run, file);
    refuseOutside(record, file.path);
    if (!lstat(held)) throw new Error('its saved copy is missing');
    if (!isSameFile(file.path, held)) {
      if (lstat(file.path)) throw Object.assign(new Error('exists'), { code: 'EEXIST' });
      if (!options.dryRun) {
        makeFolder(path.dirname(file.path), modes);
        await linkOrCopy(held, file.path);
        const moved = record.movedTo && placeIn(record.movedTo, record.project, file.path);
        if (moved && moved !== file.path && isSameFile(moved, held))
          await fs.promises.unlink(moved).catch(() => undefined);
      }
      restored.push(file.path);
    }
    if (!options.dryRun) await fs.promises.unlink(held);
  });
  const errors = [...failures].map(([file, error]): Problem => {
    const message =
      codeOf(error) === 'EEXIST'
        ? 'was not restored, because another file stands there now. Move that away and undo again.'
        : `could not be restored: ${causeOf(error)}.`;
    return { path: file.path, message };
  });
  return { restored: restored.sort(byText), errors: errors.sort((a, b) => byText(a.path ?? '', b.path ?? '')) };
}
