import path from 'node:path';
import { once, unique } from '../support/collections';
import { toNfc } from '../support/paths';
import { type Change, LOG, RAW_DIFF, readChanges } from './changes';
import { gitBytes, type GitCall, gitFields } from './git';
import { GitError } from './git-error';

/** More pathspecs than this cost git more than they save, and may not fit a command line. */
const MAX_PATHSPECS = 32;

/** What the index holds. Paths are relative to the top, in NFC, with forward slashes. */
export interface Index {
  /** From each tracked file to the id of its content. */
  readonly blobs: ReadonlyMap<string, string>;
  /** The files that a sparse checkout leaves out. */
  readonly hidden: ReadonlySet<string>;
  readonly submodules: readonly string[];
}

/** A pathspec matches bytes, and git may hold `café` in either Unicode form. The folder above it matches both. */
const withoutAccents = (name: string): string =>
  name === name.normalize('NFD') && name === toNfc(name) ? name : withoutAccents(path.posix.dirname(name));

/** A few folders that together hold all of these. */
export function pathspecsFor(paths: readonly string[]): string[] {
  const all = new Set(paths.map(withoutAccents));
  const isInner = (each: string): boolean =>
    each !== '.' && (all.has(path.posix.dirname(each)) || isInner(path.posix.dirname(each)));
  const outer = [...all].filter((each) => !isInner(each));
  if (outer.length <= MAX_PATHSPECS) return outer.includes('.') ? [] : outer;
  const deepest = outer.reduce((most, each) => Math.max(most, each.split('/').length), 0);
  return pathspecsFor(outer.map((each) => (each.split('/').length === deepest ? path.posix.dirname(each) : each)));
}

/** The questions that we put to one repository. Each rejects with a `GitError` when git cannot answer. */
export class Repository {
  readonly top: string;
  readonly #signal: AbortSignal | undefined;
  readonly #overtime: AbortController | undefined;

  constructor(top: string, signal?: AbortSignal, overtime?: AbortController) {
    this.top = top;
    this.#signal = signal;
    this.#overtime = overtime;
  }

  #call(args: readonly string[], input?: string): GitCall {
    return { top: this.top, args, input, signal: this.#signal, overtime: this.#overtime };
  }

  readonly head = once(async () => {
    const answer = await gitBytes(this.#call(['rev-parse', '--is-shallow-repository', '--verify', '-q', 'HEAD']));
    const [shallow, commit = ''] = answer.toString().split('\n');
    return { isShallow: shallow === 'true', hasCommit: commit !== '' };
  });

  async index(folders: readonly string[]): Promise<Index> {
    const index = { blobs: new Map<string, string>(), hidden: new Set<string>(), submodules: [] as string[] };
    // For a name with accents, git lists the folder above. Its other files do not show that git tracks the project.
    const widened = folders.some((folder) => withoutAccents(folder) !== folder) ? folders.map(toNfc) : undefined;
    for await (const fields of gitFields(this.#call(['ls-files', '-z', '-t', '-s', '--', ...pathspecsFor(folders)]))) {
      for (const field of fields) {
        const [tag, mode, blob = ''] = field.split(' ', 3);
        const file = toNfc(field.slice(field.indexOf('\t') + 1));
        if (widened && !widened.some((folder) => folder === '.' || `${file}/`.startsWith(`${folder}/`))) continue;
        if (mode === '160000') index.submodules.push(file);
        else index.blobs.set(file, blob);
        if (tag === 'S') index.hidden.add(file);
      }
    }
    return index;
  }

  /** The changes that are staged. */
  readonly staged = once(async (): Promise<Change[]> => {
    try {
      return await this.#withRenames(['diff-index', '--cached', '--diff-filter=DR'], ['HEAD', '--']);
    } catch (error) {
      if ((await this.head()).hasCommit) throw error;
      return [];
    }
  });

  /** The renames that these commits made. */
  async renames(commits: readonly string[]): Promise<Change[]> {
    if (commits.length === 0) return [];
    return this.#withRenames(['diff-tree', '--stdin', '-r', '--diff-filter=R'], [], `${unique(commits).join('\n')}\n`);
  }

  /** Comparing contents fails in a partial clone. Identical files can still be paired by their ids. */
  async #withRenames(command: readonly string[], operands: readonly string[], input?: string): Promise<Change[]> {
    const read = async (similarity: string) => {
      const changes: Change[] = [];
      const args = [...command, ...RAW_DIFF, similarity, '-l400', ...operands];
      await readChanges(this.#call(args, input), (change) => changes.push(change));
      return changes;
    };
    try {
      return await read('-M');
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      return read('-M100%');
    }
  }

  /**
   * The changes at or below these paths, newest first, until `isDone`: those that led to HEAD, and then those of other
   * branches, the stash and the reflog.
   */
  async log(
    paths: readonly string[],
    take: (change: Change, isOwn: boolean) => void,
    isDone: (isOwn: boolean) => boolean,
  ) {
    const { hasCommit } = await this.head();
    const read = async (revisions: readonly string[], isOwn: boolean) => {
      if (isDone(isOwn)) return;
      const call = this.#call([...LOG, ...revisions, '--', ...pathspecsFor(paths)]);
      await readChanges(
        call,
        (change) => take(change, isOwn),
        () => isDone(isOwn),
      );
    };
    if (hasCommit) await read(['HEAD'], true);
    // origin/HEAD only points to a branch, which is the name to give.
    await read(
      ['--branches', '--exclude=refs/remotes/*/HEAD', '--all', '--reflog', ...(hasCommit ? ['--not', 'HEAD'] : [])],
      false,
    );
  }

  /** The commits that HEAD has stood at, newest first, each with the second in which it got there. */
  readonly checkouts = once(async () => {
    const args = ['log', '--walk-reflogs', '--date=unix', '--format=%H %gd', 'HEAD', '--'];
    const log = (await this.head()).hasCommit ? (await gitBytes(this.#call(args))).toString() : '';
    return [...log.matchAll(/^(\w+) .*\{(\d+)\}$/gm)].map(([, commit = '', time]) => ({
      commit,
      sinceMs: Number(time) * 1000,
    }));
  });

  /** The commits that HEAD may have stood at, at some time. None if the reflog does not go back that far. */
  async checkoutsAt(timeMs: number): Promise<string[]> {
    const earlier = (await this.checkouts()).filter(({ sinceMs }) => sinceMs <= timeMs);
    const certain = earlier.findIndex(({ sinceMs }) => sinceMs + 1000 <= timeMs);
    return earlier.slice(0, certain + 1).map(({ commit }) => commit);
  }

  async #catFile(mode: string, names: readonly string[]) {
    // A tree may hold a name with its accents decomposed. Either form answers for the name as it was asked.
    const pairs = unique(names)
      .filter((name) => !name.includes('\n'))
      .flatMap((name) => unique([name.normalize('NFD'), name]).map((form) => ({ name, form })));
    const asked = pairs.map(({ name }) => name);
    const call = this.#call(['cat-file', mode], `${pairs.map(({ form }) => form).join('\n')}\n`);
    return { asked, output: asked.length === 0 ? Buffer.alloc(0) : await gitBytes(call) };
  }

  /** The id of each of these objects, such as `HEAD:package.json`. One that does not exist is left out. */
  async ids(names: readonly string[]): Promise<Map<string, string>> {
    const { asked, output } = await this.#catFile('--batch-check=%(objectname)', names);
    const lines = output.toString().split('\n');
    return new Map(asked.map((name, at) => [name, lines[at] ?? ''] as const).filter(([, id]) => /^[\da-f]+$/.test(id)));
  }

  /** The text of each of these objects. One that does not exist is left out. */
  async texts(names: readonly string[]): Promise<Map<string, string>> {
    const { asked, output } = await this.#catFile('--batch', names);
    const texts = new Map<string, string>();
    let start = 0;
    for (const name of asked) {
      const end = output.indexOf('\n', start);
      const size = /^[\da-f]+ \w+ (\d+)$/.exec(output.toString('utf8', start, end))?.[1];
      start = end + 1;
      if (size === undefined) continue;
      texts.set(name, output.toString('utf8', start, start + Number(size)));
      start += Number(size) + 1;
    }
    return texts;
  }
}
