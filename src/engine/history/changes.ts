import { toNfc } from '../support/paths';
import { type GitCall, gitFields } from './git';

/** One line of git's raw diff. Paths are relative to the top, in NFC, with forward slashes. */
export interface Change {
  /** `A`, `D`, `M`, `R` or `T`. */
  readonly status: string;
  readonly file: string;
  readonly renamedTo?: string;
  /** The ids of its content before and after, where it had one. */
  readonly blobs: readonly string[];
  /** Absent for a change in the index. */
  readonly commit?: string;
  readonly timeMs?: number;
  /** The ref by which the commit was reached. */
  readonly ref?: string;
  readonly isStash: boolean;
}

export const RAW_DIFF = ['--raw', '-z', '--no-abbrev', '--no-ext-diff', '--no-textconv', '--no-color'];

/** The subject tells the commits of an older stash, which no ref reaches. */
export const LOG = ['log', ...RAW_DIFF, '--no-renames', '--root', '--full-history', '--format=%H %ct %S %s'];

/** A header that ends as `index on main: 4bf7127 Add a cart` does. A person's `index on emails` is no stash. */
const STASH_SUBJECT = /^\S+ \d+ \S* (index|untracked files) on (\S+|\(no branch\)): [\da-f]{4,}( |$)/;

/** What the line that starts a commit says of all its changes. */
function headerOf(line: string): Pick<Change, 'commit' | 'timeMs' | 'ref' | 'isStash'> {
  const [commit, time, ref] = line.split(' ', 3);
  return {
    commit: commit === '' ? undefined : commit,
    timeMs: time === undefined ? undefined : Number(time) * 1000,
    ref,
    isStash: ref === 'refs/stash' || STASH_SUBJECT.test(line),
  };
}

/** Calls `take` for each change that a `log` or a `diff` command prints, until `isDone`. */
export async function readChanges(
  call: GitCall,
  take: (change: Change) => void,
  isDone: () => boolean = () => false,
): Promise<void> {
  let header = headerOf('');
  let line: string | undefined;
  let from: string | undefined;
  for await (const fields of gitFields(call)) {
    for (const field of fields) {
      if (line === undefined) {
        if (/^\n?:/.test(field)) line = field;
        else header = headerOf(field.trim());
        continue;
      }
      const [, , before = '', after = '', status = ''] = line.split(' ');
      if (status.startsWith('R') && from === undefined) {
        from = field;
        continue;
      }
      take({
        status: status.charAt(0),
        file: toNfc(from ?? field),
        renamedTo: from && field,
        blobs: [before, after].filter((blob) => /[^0]/.test(blob)),
        ...header,
      });
      line = from = undefined;
    }
    if (isDone()) return;
  }
}
