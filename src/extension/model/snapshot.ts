import path from 'node:path';
import type { MissingOutput } from '../../engine/audit/faults';
import type { Plan } from '../../engine/plan';
import type { Finding } from '../../engine/verdict/verdict';
import { realPath } from '../../engine/support/disk';
import type { Problem } from '../../engine/support/problems';

/** What the last scan of a workspace folder came to. With no plan, problem or bundler, no build was found. */
export interface Scan {
  readonly root: string;
  readonly name: string;
  readonly plan?: Plan;
  /** The last plan that could be made. It still speaks for its live files while the folder is in error. */
  readonly lastPlan?: Plan;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Set when there is no plan because a bundler writes all of the output. */
  readonly bundler?: { readonly name: string; readonly message: string };
}

/** A file that the view lists. */
export interface Entry extends Finding {
  /** Otherwise it is unsure. */
  readonly isOrphan: boolean;
  /** The workspace folder that lists it. */
  readonly root: string;
  /** The folder or package that is missing along with the source. */
  readonly lostFolder?: string;
  /** The package that it belongs to, unless that is the workspace folder itself. */
  readonly packageFolder?: string;
}

export interface Report extends Scan {
  readonly entries: readonly Entry[];
  readonly missing: readonly MissingOutput[];
}

/** All workspace folders at one time. No file is in two reports. */
export interface Snapshot {
  readonly reports: readonly Report[];
  readonly entries: ReadonlyMap<string, Entry>;
  /** The same entries, with the links in their folders resolved. */
  readonly byRealPath: ReadonlyMap<string, Entry>;
}

/** The entry for a file, also when it is reached through a link, as a package in node_modules is. */
export const entryAt = ({ entries, byRealPath }: Snapshot, file: string): Entry | undefined =>
  entries.size === 0
    ? undefined
    : (entries.get(file) ?? byRealPath.get(path.join(realPath(path.dirname(file)), path.basename(file))));

export const orphansOf = ({ reports }: Snapshot): Entry[] =>
  reports.flatMap(({ entries }) => entries.filter(({ isOrphan }) => isOrphan));

export const missingOf = ({ reports }: Snapshot): MissingOutput[] => reports.flatMap(({ missing }) => missing);

/** A problem, and the workspace folder that has it. */
export interface Located {
  readonly root: string;
  /** The folder's name, where there are several. */
  readonly folder?: string;
  readonly problem: Problem;
}

export function locate({ reports }: Snapshot, root: string, problem: Problem): Located {
  return { root, problem, folder: reports.length > 1 ? reports.find((each) => each.root === root)?.name : undefined };
}

export const problemsOf = (snapshot: Snapshot, level: 'problems' | 'warnings' = 'problems'): Located[] =>
  snapshot.reports.flatMap((report) => report[level].map((problem) => locate(snapshot, report.root, problem)));

const SHOWN_FIELDS = [
  'root',
  'destination',
  'bytes',
  'reason',
  'isOrphan',
  'source',
  'lostFolder',
  'packageFolder',
] as const;

/** Whether the view of one snapshot would look like that of the other. */
export function looksTheSame(first: Snapshot, second: Snapshot): boolean {
  const frameOf = ({ reports }: Snapshot) =>
    JSON.stringify(
      reports.map(({ root, name, problems, warnings, entries, missing }) => [
        root,
        name,
        problems,
        warnings,
        entries.length,
        missing.map(({ path: file, isMarked }) => [file, isMarked]),
      ]),
    );
  const stays = (entry: Entry) => {
    const other = second.entries.get(entry.path);
    return SHOWN_FIELDS.every((field) => entry[field] === other?.[field]);
  };
  return frameOf(first) === frameOf(second) && [...first.entries.values()].every(stays);
}
