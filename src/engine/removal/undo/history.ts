import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../../support/digest';
import { listIfReadable, realPath } from '../../support/disk';
import { codeOf } from '../../support/problems';
import { allHistories, projectFileOf, runsIn, stateFolder } from '../state-folder';

const DAY_MS = 24 * 60 * 60 * 1000;

/** For each project, but its newest run is kept whatever its size. */
export const LIMITS = { runs: 50, ageMs: 30 * DAY_MS, bytes: 500_000_000 };

/** The folder of a project's runs. Each run is a numbered folder in it. */
export function historyFolder(project: string): string {
  return path.join(stateFolder(), digest('sha256', realPath(project)).slice(0, 24));
}

/** A short name for a run, such as `3fa2c1-4`, that tells it from the runs of other projects too. */
export const idOf = (run: string): string =>
  `${path.basename(path.dirname(run)).slice(0, 6)}-${Number(path.basename(run))}`;

/** The folder of one of this project's own runs. */
export const runFolder = (project: string, id: string): string =>
  path.join(historyFolder(project), id.replace(/.*-/, '').padStart(8, '0'));

/** A folder, private to the user, in which a run is put together before `publish` makes it count. */
export async function openDraft(history: string): Promise<string> {
  await fs.promises.mkdir(history, { recursive: true, mode: 0o700 });
  await fs.promises.chmod(path.dirname(history), 0o700);
  return fs.promises.mkdtemp(path.join(history, 'draft-'));
}

export async function publish(draft: string, project: string, bytes: number): Promise<string> {
  const history = path.dirname(draft);
  await fs.promises.writeFile(projectFileOf(draft), realPath(project), { mode: 0o600 });
  await fs.promises.writeFile(path.join(draft, 'bytes'), String(bytes), { mode: 0o600 });
  for (let number = Number(path.basename(runsIn(history)[0] ?? '0')) + 1; ; number += 1) {
    const run = path.join(history, String(number).padStart(8, '0'));
    try {
      await fs.promises.rename(draft, run);
      return run;
    } catch (error) {
      // Another run took the number first.
      if (!['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(codeOf(error) ?? '') || !fs.existsSync(run)) throw error;
    }
  }
}

export const isUndone = (run: string): boolean => fs.existsSync(path.join(run, 'undone'));
export const markUndone = (run: string): Promise<void> =>
  fs.promises.writeFile(path.join(run, 'undone'), '', { mode: 0o600 });

export const discard = (folder: string): Promise<void> => fs.promises.rm(folder, { recursive: true, force: true });

async function trimProject(history: string, { isCurrent }: { isCurrent: boolean }): Promise<void> {
  const ageOf = async (folder: string) => Date.now() - (await fs.promises.stat(folder)).mtimeMs;
  const runs = runsIn(history);
  // Undone runs are counted apart: they tell the automatic triggers what to leave alone.
  for (const group of isCurrent ? [runs.filter(isUndone), runs.filter((run) => !isUndone(run))] : []) {
    let bytes = 0;
    for (const [position, run] of group.entries()) {
      bytes += Number(await fs.promises.readFile(path.join(run, 'bytes'), 'utf8').catch(() => '0')) || 0;
      if (position >= LIMITS.runs || (position > 0 && bytes > LIMITS.bytes)) await discard(run);
    }
  }
  for (const name of listIfReadable(history).folders) {
    const folder = path.join(history, name);
    if ((await ageOf(folder)) > (name.startsWith('draft-') ? DAY_MS : LIMITS.ageMs)) await discard(folder);
  }
  if (!isCurrent && (await ageOf(history)) > DAY_MS) await fs.promises.rmdir(history);
}

/** Drops what is past the limits: by count and size in this project, and by age in all. */
export async function trim(current: string): Promise<void> {
  for (const history of allHistories()) {
    // What cannot be trimmed now, perhaps because another run is at it, waits for the next time.
    await trimProject(history, { isCurrent: history === current }).catch(() => undefined);
  }
}
