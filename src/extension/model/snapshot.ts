import type { Plan } from '../../engine/plan';
import type { Finding } from '../../engine/verdict/verdict';
import type { Problem } from '../../engine/support/problems';

/** What the last scan of a workspace folder came to. With neither a plan nor a problem, no build was found. */
export interface Scan {
  readonly root: string;
  readonly name: string;
  readonly plan?: Plan;
  /** The last plan that could be made. It still speaks for its live files while the folder is in error. */
  readonly lastPlan?: Plan;
  readonly problems: readonly Problem[];
}

/** A file that the view lists. */
export interface Entry extends Finding {
  /** Otherwise it is unsure. */
  readonly isOrphan: boolean;
  /** The workspace folder that lists it. */
  readonly root: string;
}

export interface Report extends Scan {
  readonly entries: readonly Entry[];
}

/** All workspace folders at one time. No file is in two reports. */
export interface Snapshot {
  readonly reports: readonly Report[];
  readonly entries: ReadonlyMap<string, Entry>;
}

export const orphansOf = ({ reports }: Snapshot): Entry[] =>
  reports.flatMap(({ entries }) => entries.filter(({ isOrphan }) => isOrphan));

export const problemsOf = ({ reports }: Snapshot): { root: string; problem: Problem }[] =>
  reports.flatMap(({ root, problems }) => problems.map((problem) => ({ root, problem })));

const SHOWN_FIELDS = ['root', 'destination', 'bytes', 'reason', 'isOrphan'] as const;

/** Whether the view of one snapshot would look like that of the other. */
export function looksTheSame(first: Snapshot, second: Snapshot): boolean {
  const frameOf = ({ reports }: Snapshot) =>
    JSON.stringify(reports.map(({ root, name, problems, entries }) => [root, name, problems, entries.length]));
  const stays = (entry: Entry) => {
    const other = second.entries.get(entry.path);
    return SHOWN_FIELDS.every((field) => entry[field] === other?.[field]);
  };
  return frameOf(first) === frameOf(second) && [...first.entries.values()].every(stays);
}
