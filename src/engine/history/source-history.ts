import path from 'node:path';
import { remember, unique } from '../support/collections';
import { isFolder } from '../support/disk';
import type { Change } from './changes';
import { type Index, pathspecsFor, type Repository } from './repository';
import type { Walked } from './walked';

/** What became of a file that git once had. */
export interface SourceHistory {
  readonly change: 'deleted' | 'renamed' | 'other-branch' | 'stashed';
  /** The commit that deleted or renamed it. */
  readonly commit?: string;
  /** When the commit that tells this was made. */
  readonly timeMs?: number;
  /** The commit of this branch that last added it, if the walk came that far. */
  addedIn?: string;
  /** Set when that is not committed yet. */
  readonly isPending?: boolean;
  /** Set when only another branch, a stash or the reflog has had the file. */
  readonly isElsewhere?: boolean;
  readonly renamedTo?: string;
  readonly branch?: string;
  /** The ids of the contents that it had, newest first, as far back as was needed. */
  readonly blobs: string[];
  /** Lower for a file that left later. */
  readonly order: number;
}

/** Did git have one of these files? */
export interface Question {
  readonly files: readonly string[];
  /** Whether an answer is enough. With no such test, any is. */
  readonly accepts?: (file: string, past: SourceHistory) => boolean;
  /** Set when other branches, stashes and the reflog need not be searched for it. */
  readonly isForThisBranch?: boolean;
}

export function filesIn(questions: Iterable<Question>): Set<string> {
  const all = new Set<string>();
  for (const { files } of questions) for (const file of files) all.add(file);
  return all;
}

function fateFrom(
  { status, commit, ref = '', isStash }: Change,
  isOwn: boolean,
): Omit<SourceHistory, 'blobs' | 'order'> {
  if (isStash) return { change: 'stashed' };
  if (status === 'D') return { change: 'deleted', commit };
  // A merge shows no changes, and a commit that only a tag or the reflog reaches is on no branch.
  const branch = isOwn || ref.startsWith('refs/tags/') ? undefined : ref.replace(/^refs\/(heads|remotes)\//, '');
  return branch === undefined || /^(refs\/|worktrees\/|main-worktree\/|$)/.test(branch)
    ? { change: 'deleted' }
    : { change: 'other-branch', branch };
}

/** Each pathspec slows the walk, so a folder that is gone stands for all that was below it. */
function outermostLost(top: string, place: string): string {
  const parent = path.posix.dirname(place);
  return parent === '.' || isFolder(path.join(top, parent)) ? place : outermostLost(top, parent);
}

interface Search {
  readonly questions: readonly Question[];
  /** Folders of which every file is wanted, back to the commit that added the folder's package.json. */
  readonly packages?: readonly string[];
  /** Is told what a walk that ran to its end has met. */
  readonly walked?: Walked;
  /** Told of a folder that was made by renaming another, when an asked file in it has no past. */
  readonly onMove?: (folder: string, formerly: string) => void;
}

/** Answers all the questions with one walk through the history, which ends as soon as each has its answer. */
export async function findSourceHistories(
  repository: Repository,
  index: Index,
  { questions, packages = [], walked, onMove }: Search,
): Promise<Map<string, SourceHistory>> {
  const histories = new Map<string, SourceHistory>();
  const open = new Set(questions);
  const asking = new Map<string, Question[]>();
  for (const question of questions) for (const file of question.files) remember(asking, file, () => []).push(question);
  const openPackages = new Set(packages);
  const isInPackage = (file: string): boolean =>
    file !== '.' && (openPackages.has(path.posix.dirname(file)) || isInPackage(path.posix.dirname(file)));
  const isWanted = (file: string) => asking.has(file) || (openPackages.size > 0 && isInPackage(file));

  function note(
    file: string,
    blobs: readonly string[],
    fate: () => Omit<SourceHistory, 'blobs' | 'order'>,
    addedIn?: string,
  ): void {
    if (!isWanted(file)) return;
    const past = remember(histories, file, () => ({ blobs: [], order: histories.size, ...fate() }));
    past.addedIn ??= addedIn;
    past.blobs.push(...blobs.toReversed());
    for (const question of asking.get(file) ?? [])
      if (open.has(question) && (question.accepts?.(file, past) ?? true)) open.delete(question);
  }

  index.blobs.forEach((blob, file) => {
    if (isWanted(file)) note(file, [blob], () => ({ change: 'deleted', isPending: true }));
  });
  const isDone = () => open.size === 0 && openPackages.size === 0;
  const isDoneElsewhere = () => openPackages.size === 0 && [...open].every(({ isForThisBranch }) => isForThisBranch);
  for (const { file, blobs, renamedTo } of isDone() ? [] : await repository.staged()) {
    note(file, blobs.slice(0, 1), () => ({ change: renamedTo ? 'renamed' : 'deleted', renamedTo, isPending: true }));
  }
  const openFiles = () => [...filesIn(open)];
  const places = unique(openFiles().map((file) => file.slice(0, Math.max(file.lastIndexOf('/'), 0)) || file)).map(
    (place) => outermostLost(repository.top, place),
  );
  /** The oldest commit that was seen to add a file to each folder. */
  const origins = new Map<string, string | undefined>();
  const met = new Set<string>();
  await repository.log(
    [...places, ...packages],
    (change, isOwn) => {
      met.add(change.file);
      note(
        change.file,
        change.blobs,
        () => ({
          timeMs: change.timeMs,
          isElsewhere: !isOwn,
          ...fateFrom(change, isOwn),
        }),
        isOwn && change.status === 'A' ? change.commit : undefined,
      );
      if (!isOwn || change.status !== 'A') return;
      origins.set(path.posix.dirname(change.file), change.commit);
      if (path.posix.basename(change.file) === 'package.json') openPackages.delete(path.posix.dirname(change.file));
    },
    (isOwn) => (isOwn ? isDone() : isDoneElsewhere()),
  );
  if (!isDoneElsewhere()) walked?.add(pathspecsFor([...places, ...packages]), met);

  const unknown = new Set(openFiles().map((file) => path.posix.dirname(file)));
  const renames = await repository.renames([
    ...[...histories].flatMap(([file, { commit }]) => (asking.has(file) ? (commit ?? []) : [])),
    ...[...unknown].flatMap((folder) => origins.get(folder) ?? []),
  ]);
  for (const { file, commit, renamedTo } of renames) {
    const past = histories.get(file);
    if (past && past.commit === commit) Object.assign(past, { change: 'renamed', renamedTo });
  }
  for (const { file, commit, renamedTo = '' } of unknown.size > 0 ? [...renames, ...(await repository.staged())] : []) {
    const [folder, formerly] = [path.posix.dirname(renamedTo.normalize()), path.posix.dirname(file)];
    const isOrigin = unknown.has(folder) && origins.get(folder) === commit;
    if (isOrigin && !isFolder(path.join(repository.top, formerly))) onMove?.(folder, formerly);
  }
  return histories;
}
