import fs from 'node:fs';
import path from 'node:path';
import type { PlanBasis } from '../plan';
import type { Finding } from '../verdict/verdict';
import { lstat } from '../support/disk';
import { totalBytes } from '../support/format';
import { Pacer } from '../support/pacer';
import { byText } from '../support/paths';
import { causeOf, isMissing, type Problem, problemOf } from '../support/problems';
import { batchesOf } from './batches';
import { prepareBuilds } from './build-info/prepare';
import type { ApplyOptions, Dependent, Outcome } from './outcome';
import { pruneFolders } from './prune';
import { Recheck } from './recheck';
import { deleteRemover } from './removers/delete';
import { moveRemover, refuseBadHoldingFolder } from './removers/move';
import type { Remover } from './removers/remover';
import { trashRemover } from './removers/trash';
import { type Recording, startRecording } from './undo/recording';

/** The state of one removal: what has become of each chosen file so far. */
class Removal {
  readonly removed: Finding[] = [];
  readonly kept: { path: string; reason: string }[] = [];
  readonly errors: Problem[] = [];
  readonly #recheck: Recheck;

  constructor(basis: PlanBasis, chosen: readonly Finding[]) {
    this.#recheck = new Recheck(basis, new Set(chosen.map((finding) => finding.path)));
  }

  /** The files that should still go. The others are accounted for. */
  async stillDue(findings: readonly Finding[]): Promise<Finding[]> {
    await this.#recheck.refresh(findings);
    return findings.filter((finding) => {
      try {
        const status = this.#recheck.statusOf(finding);
        if (status === 'gone') this.removed.push(finding);
        else if (status !== 'removable') this.kept.push({ path: finding.path, reason: status.keptBecause });
        return status === 'removable';
      } catch (error) {
        this.errors.push({
          path: finding.path,
          message: `was kept, because the last check before removal failed: ${causeOf(error)}.`,
        });
        return false;
      }
    });
  }

  /** The files whose folder allows a removal. `trash` would blame the trash for the others, and leave litter in it. */
  writable(findings: readonly Finding[]): Finding[] {
    return findings.filter(({ path: file }) => {
      try {
        fs.accessSync(path.dirname(file), fs.constants.W_OK);
        return true;
      } catch (error) {
        if (isMissing(error)) return true;
        this.errors.push({ path: file, message: `could not be removed: ${causeOf(error)}. Make its folder writable.` });
        return false;
      }
    });
  }

  async remove(batch: readonly Finding[], remover: Remover): Promise<void> {
    const due = await this.stillDue(batch);
    if (due.length === 0) return;
    const failures = await remover.remove(due.map((finding) => finding.path));
    for (const finding of due) {
      if (!lstat(finding.path)) this.removed.push(finding);
      else {
        const cause = failures.has(finding.path) ? causeOf(failures.get(finding.path)) : 'it is still there';
        this.errors.push({ path: finding.path, message: remover.failure(cause) });
      }
    }
  }
}

function removerFor({ method, movedTo }: Outcome, { project }: PlanBasis): Remover {
  if (movedTo === undefined) return method === 'permanent' ? deleteRemover : trashRemover;
  refuseBadHoldingFolder(movedTo, project);
  return moveRemover(movedTo, project);
}

/** Takes the chosen files through a second look, the undo record, the build info and the remover, in that order. */
export async function removeFiles(
  basis: PlanBasis,
  chosen: readonly Finding[],
  blank: Outcome,
  { signal, onProgress }: ApplyOptions,
): Promise<Outcome> {
  const remover = removerFor(blank, basis);
  if (blank.dryRun) return blank;
  const removal = new Removal(basis, chosen);
  const pacer = new Pacer();
  let recording: Recording | undefined;
  let dependents: readonly Dependent[] = [];
  let runId: string | undefined;
  let left = chosen.length;
  try {
    let due: Finding[] = [];
    for (const batch of batchesOf(chosen)) {
      if (pacer.isDue()) await pacer.pause();
      signal?.throwIfAborted();
      due.push(...removal.writable(await removal.stillDue(batch)));
    }
    if (blank.method !== 'permanent' && due.length > 0) {
      recording = await startRecording(basis, due, { movedTo: blank.movedTo, signal });
      removal.errors.push(...recording.errors);
      due = recording.held;
    }
    const { errors: blockers, dependents: marked } = await prepareBuilds(basis, due);
    dependents = marked;
    removal.errors.push(...blockers);
    left = due.length;
    for (const batch of blockers.length === 0 ? batchesOf(due) : []) {
      signal?.throwIfAborted();
      await removal.remove(batch, remover);
      left -= batch.length;
      onProgress?.({ done: chosen.length - left, total: chosen.length });
    }
  } catch (error) {
    if (!signal?.aborted || error !== signal.reason) removal.errors.push(problemOf(error));
  } finally {
    await pruneFolders(removal.removed, basis.project);
    runId = await recording?.finish(removal.removed);
  }
  return {
    ...blank,
    removed: removal.removed.map((finding) => finding.path).sort(byText),
    bytes: totalBytes(removal.removed),
    kept: removal.kept.sort((first, second) => byText(first.path, second.path)),
    ...(dependents.length > 0 && removal.removed.length > 0 && { dependents }),
    errors: [...blank.errors, ...removal.errors],
    aborted: signal?.aborted === true && left > 0,
    runId,
  };
}
