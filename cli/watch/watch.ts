import { once } from 'node:events';
import fs from 'node:fs';
import { NothingFoundError } from '../../src/engine/mapping/nothing-found';
import type { Plan } from '../../src/engine/plan';
import { SeenSources } from '../../src/engine/scan/seen-sources';
import { count } from '../../src/engine/support/format';
import { problemOf } from '../../src/engine/support/problems';
import { QuietTimer } from '../../src/engine/unattended/quiet-timer';
import { type ChangeKind, Relevance, slowQuietMs } from '../../src/engine/unattended/relevance';
import { GIT_RETRY_MS, UnattendedCleaner } from '../../src/engine/unattended/unattended-cleaner';
import { EXIT, type Invocation } from '../commands/command';
import { interruptible } from '../interrupt';
import { findTarget, type Target } from '../project';
import { FolderWatcher } from './folder-watcher';

const CONFIG_RETRY_MS = 5000;

/** There is no first plan where a bundler has not built yet. */
type Start = Pick<Target, 'replan'> & { readonly cwd: string; readonly plan?: Plan };

/** Passes over a project, one after each quiet time. */
class Watch {
  readonly #invocation: Invocation;
  readonly #stop: AbortSignal;
  readonly #replan: Target['replan'];
  readonly #seen: SeenSources;
  readonly #cleaner = new UnattendedCleaner();
  readonly #timer = new QuietTimer((superseded) => this.#passOrReport(superseded));
  readonly #slowTimer = new QuietTimer(() => Promise.resolve(this.#timer.touch()));
  readonly #watcher = new FolderWatcher((file, kind) => this.#notice(file, kind));
  #relevance: Relevance;
  #planMs = 0;
  /** What the last pass had to say, so that it is not said again. */
  #lastNews: string | undefined;

  constructor(invocation: Invocation, { cwd, plan, replan }: Start, seen: SeenSources, stop: AbortSignal) {
    this.#invocation = invocation;
    this.#stop = stop;
    this.#replan = replan;
    this.#seen = seen;
    this.#relevance = new Relevance(cwd, plan);
  }

  async start(): Promise<void> {
    await this.#follow();
    this.#say('Watching for changes. Press Ctrl-C to stop.');
    this.#timer.touch(0);
  }

  async dispose(): Promise<void> {
    await Promise.all([this.#timer.dispose(), this.#slowTimer.dispose()]);
    this.#watcher.dispose();
  }

  #say(status: string): void {
    if (!this.#invocation.flags.quiet) this.#invocation.terminal.err.line(['dim', status]);
  }

  #notice(file: string, kind: ChangeKind): void {
    const relevance = this.#relevance;
    const isUrgent = relevance.matters(file, kind);
    // A build that has left no orphan so far is not known yet, and neither are its sources.
    if (!isUrgent && !(kind === 'presence' && relevance.mayMatter(file))) return;
    // An output that goes, as ours do, makes no orphan.
    if (relevance.isOutput(file) && !fs.existsSync(file)) return;
    if (!relevance.isOutput(file)) this.#seen.add(file);
    if (isUrgent) this.#timer.touch();
    else this.#slowTimer.touch(slowQuietMs(this.#planMs));
  }

  async #follow(): Promise<boolean> {
    const { hasGrown, problem } = await this.#watcher.update(this.#relevance);
    if (problem) this.#invocation.terminal.err.line(['yellow', 'warning: '], `${problem.path}: ${problem.message}`);
    return hasGrown;
  }

  #isNews(news: unknown): boolean {
    const last = this.#lastNews;
    this.#lastNews = JSON.stringify(news);
    return last !== this.#lastNews;
  }

  async #passOrReport(superseded: AbortSignal): Promise<void> {
    const { reporter } = this.#invocation;
    try {
      // New folders are watched before they are scanned, so that no change falls between the two.
      await this.#follow();
      const start = Date.now();
      const planned = await this.#replan({ signal: superseded });
      this.#planMs = Date.now() - start;
      await this.#pass(planned, superseded);
    } catch (error) {
      if (superseded.aborted) return;
      this.#relevance.noteError();
      if (!this.#isNews(problemOf(error))) return;
      if (error instanceof NothingFoundError && error.bundler !== undefined)
        reporter.bundled(error.bundler, error.message);
      else reporter.failed(problemOf(error));
    }
  }

  async #pass(planned: Plan, superseded: AbortSignal): Promise<void> {
    const { reporter } = this.#invocation;
    const before = this.#relevance;
    this.#relevance = new Relevance(planned.cwd, planned);
    if (!this.#relevance.hasSameReach(before) && (await this.#follow())) this.#timer.touch();

    const result = await this.#cleaner.clean(planned, { superseded, signal: this.#stop });
    if (result.state === 'git-busy') {
      if (this.#isNews(result)) this.#say('Waiting for git to finish a checkout, merge or rebase.');
      this.#timer.touch(GIT_RETRY_MS);
    }
    if (result.state === 'faulty-config') {
      // The file may lie above the project, where nothing is watched yet.
      this.#timer.touch(CONFIG_RETRY_MS);
      const { problem } = result;
      if (this.#isNews(result))
        reporter.failed({ ...problem, message: `${problem.message} Nothing is removed until this is fixed.` });
    }
    if (result.state !== 'done') return;
    const { outcome, returned } = result;
    if (returned.length > 0) this.#say(`Restored ${count(returned.length, 'output')} whose source is back.`);
    const removed = new Set(outcome.removed);
    const standing = [...planned.orphans, ...planned.unsure]
      .map(({ path }) => path)
      .filter((file) => !removed.has(file));
    const isNews = this.#isNews([standing, planned.errors, planned.warnings, outcome.errors, outcome.warnings]);
    if (isNews || removed.size > 0 || outcome.renamed || outcome.marked)
      reporter.cleaned({ plan: planned, outcome, isCheck: false });
  }
}

async function startOf(invocation: Invocation, folder: string | undefined, seen: SeenSources): Promise<Start> {
  try {
    const target = await findTarget(invocation, folder, { seen });
    return { ...target, cwd: target.plan.cwd };
  } catch (error) {
    if (!(error instanceof NothingFoundError && error.awaitsChunks)) throw error;
    const replan: Start['replan'] = async (more) => (await findTarget(invocation, folder, { seen, ...more })).plan;
    return { cwd: folder ?? invocation.cwd, replan };
  }
}

export function watch(invocation: Invocation, folder: string | undefined): Promise<number> {
  return interruptible(async (stop) => {
    const seen = new SeenSources();
    // Bad usage or a refusal ends the command here. Later passes live through them.
    const session = new Watch(invocation, await startOf(invocation, folder, seen), seen, stop);
    try {
      await session.start();
      if (!stop.aborted) await once(stop, 'abort');
    } finally {
      await session.dispose();
    }
    return EXIT.done;
  });
}
