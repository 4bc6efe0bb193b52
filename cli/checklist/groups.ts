import path from 'node:path';
import { groupByReason } from '../../src/engine/summaries';
import { groupBy } from '../../src/engine/support/collections';
import { isFolder } from '../../src/engine/support/disk';
import { count } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import type { Finding, Plan } from '../../src/index';

/** With more sources than this, picking them one by one is no help. */
const MOST_SOURCES = 20;

export type Group = [title: string, files: Finding[]];

/** Orphans by their source, or by folder when the source's folder is gone too. Unsure files come last, by folder. */
export function groupsOf({ orphans, unsure }: Plan, cwd: string): Group[] {
  const byFolder = (files: readonly Finding[], noun: string) =>
    [...groupBy(files, (file) => path.dirname(file.path))].map(([folder, group]): Group => [
      `${count(group.length, noun)} in ${relativePath(cwd, folder)}`,
      group,
    ]);
  const standsAlone = ({ source }: Finding) => source !== undefined && isFolder(path.dirname(source));
  const bySource = groupByReason(orphans.filter(standsAlone));
  const rest = orphans.filter((orphan) => !standsAlone(orphan));
  return [
    ...(bySource.length > MOST_SOURCES ? byFolder(orphans, 'orphan') : [...bySource, ...byFolder(rest, 'orphan')]),
    ...byFolder(unsure, 'unsure file'),
  ];
}
