import fs from 'node:fs';
import { realPath } from '../../support/disk';
import { delay } from '../../support/pacer';
import { causeOf, codeOf, type Problem } from '../../support/problems';
import { copyAttributes, temporaryBeside } from '../transfer';
import { type BuildInfo, parseBuildInfo } from '../../support/build-info';

const RETRY_MS = 50;
const MAX_TRIES = 60;
/** An unfinished file that has not changed for this long was left by a build that died. */
const ABANDONED_MS = 2000;

/** The code of the error for a file whose writer does not pause. */
const STILL_WRITTEN = 'STILL_WRITTEN';

/** The new content, `delete`, or undefined to leave the file as it is. */
export type Edit = (info: BuildInfo) => Record<string, unknown> | 'delete' | undefined;

const isUnchanged = (before: fs.Stats, after: fs.Stats) =>
  (['ino', 'size', 'mtimeMs', 'ctimeMs'] as const).every((key) => before[key] === after[key]);

/**
 * Runs `replace` unless the file has changed since it was read. No system has a rename on that condition, so the old
 * file is held open: a write that slipped in shows there, and goes back under the name.
 */
async function replaceUnchanged(file: string, stats: fs.Stats, text: string, replace: () => void): Promise<boolean> {
  // Windows renames over no file that is open, be it by us or by a writer.
  const old = process.platform === 'win32' ? undefined : await fs.promises.open(file);
  try {
    if (!isUnchanged(stats, fs.statSync(file))) return false;
    replace();
    if (!old) return true;
    const readOld = async () => {
      const buffer = Buffer.alloc((await old.stat()).size);
      return buffer.toString('utf8', 0, (await old.read(buffer, 0, buffer.length, 0)).bytesRead);
    };
    let newer = await readOld();
    if (newer === text) return true;
    for (let tries = 0; tries < MAX_TRIES && parseBuildInfo(file, newer).kind === 'unfinished'; tries += 1) {
      await delay(RETRY_MS);
      newer = await readOld();
    }
    await fs.promises.writeFile(file, newer);
    return false;
  } finally {
    await old?.close();
  }
}

/** One try. False when another program is writing the file. */
async function tryEdit(name: string, edit: Edit): Promise<boolean> {
  const file = realPath(name);
  const stats = fs.statSync(file);
  const text = await fs.promises.readFile(file, 'utf8');
  if (!isUnchanged(stats, fs.statSync(file))) return false;
  const info = parseBuildInfo(name, text);
  if (info.kind === 'unfinished') return Math.abs(Date.now() - stats.mtimeMs) > ABANDONED_MS;
  const result = info.kind === 'other' ? undefined : edit(info);
  if (result === undefined) return true;
  if (result === 'delete') return replaceUnchanged(file, stats, text, () => fs.unlinkSync(file));

  const temporary = temporaryBeside(file);
  try {
    await fs.promises.writeFile(temporary, JSON.stringify(result), { mode: 0o600 });
    // `tsc -b` compares this file's time with the sources', so a new time would hide an edit from it.
    await copyAttributes(stats, temporary);
    return await replaceUnchanged(file, stats, text, () => fs.renameSync(temporary, file));
  } finally {
    await fs.promises.rm(temporary, { force: true });
  }
}

/**
 * Edits build info that a compiler may be writing at the same time, and never loses what that one wrote.
 * A file that is not positively build info is left as it is. Throws when the writer does not pause.
 */
export async function editBuildInfo(file: string, edit: Edit): Promise<void> {
  for (let tries = 0; tries < MAX_TRIES; tries += 1) {
    if (await tryEdit(file, edit)) return;
    await delay(RETRY_MS);
  }
  throw Object.assign(new Error('another program keeps writing it'), { code: STILL_WRITTEN });
}

/** What `editBuildInfo` threw, with what follows from it and the cure. */
export function editFailure(file: string, error: unknown, effect: string): Problem {
  const cure = codeOf(error) === STILL_WRITTEN ? 'Try again when the build is done.' : 'Make it writable or delete it.';
  return { path: file, message: `could not be updated: ${causeOf(error)}. ${effect} ${cure}` };
}
