import type { Plan } from '../plan';
import type { Finding } from '../verdict/verdict';
import { apply } from '../removal/apply';
import type { ApplyOptions, Outcome } from '../removal/outcome';
import { Recheck } from '../removal/recheck';
import { runsIn } from '../removal/state-folder';
import { historyFolder, isUndone, runFolder } from '../removal/undo/history';
import { readRecord } from '../removal/undo/record';
import { narrow } from '../removal/undo/recording';
import { restore } from '../removal/undo/restore';
import { isSameTime } from '../removal/undo/saved-copies';
import { groupBy, once } from '../support/collections';
import { lstat } from '../support/disk';
import { delay, Pacer } from '../support/pacer';
import type { Problem } from '../support/problems';
import { faultyConfig } from './faulty-config';
import { waitsForGit } from './waits-for-git';

/** Time for the news of a change made during the scan to arrive. */
const SETTLE_MS = 100;
/** How long to wait before asking again whether git has finished. */
export const GIT_RETRY_MS = 1000;
const REMEMBERED_MS = 5 * 60 * 1000;

interface UnattendedOptions extends Omit<ApplyOptions, 'pick'> {
  /** Fires when the project has changed since the plan. It is heeded until removal starts. */
  readonly superseded: AbortSignal;
}

export type UnattendedResult =
  | { readonly state: 'git-busy' | 'superseded' }
  /** Nothing is removed until this config file is fixed. */
  | { readonly state: 'faulty-config'; readonly problem: Problem }
  /** `returned` are outputs that an earlier pass removed, and that were put back because their source is. */
  | { readonly state: 'done'; readonly outcome: Outcome; readonly returned: readonly string[] };

/** Whether the user brought this very file back with undo. */
function restoredByUser(project: string): (finding: Finding) => boolean {
  const files = runsIn(historyFolder(project))
    .filter(isUndone)
    .flatMap((run) => {
      try {
        return readRecord(run).files;
      } catch {
        return [];
      }
    });
  const byPath = groupBy(files, (file) => file.path);
  return ({ path: file, modifiedMs }) =>
    byPath.get(file)?.some((each) => isSameTime(each.modifiedMs, modifiedMs)) ?? false;
}

/** A tsconfig that is saved while `outDir` is half typed must not cost the whole output folder. */
const waitsForBuild = ({ proof }: Finding) => proof?.from === 'build-info' && proof.change === 'not-built';

/** Cleans when nobody is asked, as watch mode and the on-save trigger do. One serves one project. */
export class UnattendedCleaner {
  #recent: { readonly runId: string; readonly time: number; readonly outdated: ReadonlySet<string> }[] = [];

  async clean(
    plan: Plan,
    { superseded, filter = () => true, ...options }: UnattendedOptions,
  ): Promise<UnattendedResult> {
    if (plan.orphans.length > 0) await delay(SETTLE_MS);
    if (superseded.aborted) return { state: 'superseded' };
    if (waitsForGit(plan)) return { state: 'git-busy' };
    const problem = faultyConfig(plan);
    if (problem) return { state: 'faulty-config', problem };
    const returned = await this.#putBackReturned(plan);
    const isRestored = once(() => restoredByUser(plan.cwd));
    const isDue = (finding: Finding) => !waitsForBuild(finding) && !isRestored()(finding) && filter(finding);
    const outcome = await apply(plan, { ...options, filter: isDue });
    // These have had their source all along, so it is no reason to put them back.
    const outdated = new Set(plan.orphans.filter(({ proof }) => proof?.change === 'not-built').map(({ path }) => path));
    if (outcome.runId !== undefined) this.#recent.push({ runId: outcome.runId, time: Date.now(), outdated });
    return { state: 'done', outcome, returned };
  }

  /**
   * A watching compiler that was busy for as long as a source was away never learns that it left, and so does not
   * write its outputs again. Those that are still missing come back from the undo record.
   */
  async #putBackReturned({ cwd, basis }: Plan): Promise<string[]> {
    this.#recent = this.#recent.filter(({ time }) => Date.now() - time < REMEMBERED_MS);
    if (this.#recent.length === 0) return [];
    const recheck = new Recheck(basis, new Set());
    await recheck.refresh();
    const pacer = new Pacer();
    const returned: string[] = [];
    for (const { runId, outdated } of this.#recent.toReversed()) {
      const run = runFolder(cwd, runId);
      try {
        const record = readRecord(run);
        const due = [];
        for (const file of isUndone(run) ? [] : record.files) {
          if (pacer.isDue()) await pacer.pause();
          if (!outdated.has(file.path) && !lstat(file.path) && recheck.sourceOf(file.path) !== undefined)
            due.push(file);
        }
        const restored = new Set((await restore(run, record, due, {})).restored);
        await narrow(run, record, (file) => !restored.has(file.path));
        restored.forEach((file) => returned.push(file));
      } catch {
        // The run has been trimmed or emptied since. The compiler's next start writes what is missing.
      }
    }
    return returned;
  }
}
