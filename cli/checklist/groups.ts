import path from 'node:path';
import { lostFolderFinder } from '../../src/engine/lost-folders';
import { groupBy } from '../../src/engine/support/collections';
import { count } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import type { Finding, Plan } from '../../src/index';

/** With more sources than this, picking them one by one is no help. */
const MOST_SOURCES = 20;

export type Group = [title: string, files: Finding[]];

/** Orphans by their deleted folder or source; with too many of those, by output folder. Unsure files come last. */
export function groupsOf(plan: Plan, cwd: string): Group[] {
  const byFolder = (files: readonly Finding[], noun: string) =>
    [...groupBy(files, (file) => path.dirname(file.path))].map(([folder, group]): Group => [
      `${count(group.length, noun)} in ${relativePath(cwd, folder)}`,
      group,
    ]);
  const lostFolderOf = lostFolderFinder(plan.cwd);
  const byCause = groupBy(plan.orphans, (orphan) => {
    const folder = lostFolderOf(orphan);
    return folder === undefined ? orphan.reason : `${relativePath(plan.cwd, folder)}/ does not exist`;
  });
  return [
    ...(byCause.size > MOST_SOURCES ? byFolder(plan.orphans, 'orphan') : byCause),
    ...byFolder(plan.unsure, 'unsure file'),
  ];
}
