import type { PlanBasis } from '../plan';
import type { Finding } from '../verdict/verdict';
import { totalBytes } from '../support/format';
import { Pacer } from '../support/pacer';
import { byText } from '../support/paths';
import { problemOf } from '../support/problems';
import { batchesOf } from './batches';
import { prepareBuilds } from './build-info/prepare';
import type { ApplyOptions, Dependent, Outcome } from './outcome';
import { pruneFolders } from './prune';
import { Removal } from './removal';
import { deleteRemover } from './removers/delete';
import { moveRemover, refuseBadHoldingFolder } from './removers/move';
import type { Remover } from './removers/remover';
import { trashRemover } from './removers/trash';
import { type Recording, startRecording } from './undo/recording';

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
    const [going, misnamed] = [due.filter(({ renameTo }) => !renameTo), due.filter(({ renameTo }) => renameTo)];
    left = going.length;
    for (const batch of blockers.length === 0 ? batchesOf(going) : []) {
      signal?.throwIfAborted();
      await removal.remove(batch, remover);
      left -= batch.length;
      onProgress?.({ done: chosen.length - left, total: chosen.length });
    }
    // Last, since renaming a folder changes the spelling of the orphans in it.
    if (blockers.length === 0 && misnamed.length > 0) await removal.rename(misnamed);
  } catch (error) {
    if (!signal?.aborted || error !== signal.reason) removal.errors.push(problemOf(error));
  } finally {
    const changed = [...removal.removed, ...removal.renamed];
    await pruneFolders(changed, basis.project);
    runId = await recording?.finish(changed);
  }
  const renamed = removal.renamed.map(({ path: from, renameTo = from }) => ({ from, to: renameTo }));
  return {
    ...blank,
    removed: removal.removed.map((finding) => finding.path).sort(byText),
    bytes: totalBytes(removal.removed),
    kept: removal.kept.sort((first, second) => byText(first.path, second.path)),
    ...(renamed.length > 0 && { renamed }),
    ...(dependents.length > 0 && removal.removed.length + renamed.length > 0 && { dependents }),
    errors: [...blank.errors, ...removal.errors],
    aborted: signal?.aborted === true && left > 0,
    runId,
  };
}
