import path from 'node:path';
import { cleans, isAmongSources, learningOf, type Mapping } from '../mapping/mapping';
import { groupBy, unique } from '../support/collections';
import { nearest } from '../support/paths';
import { coveringMappings } from './candidates';
import { QuickMatch } from './quick-match';
import { type Scan, scan, type ScanContext, unexplained } from './scan';

/** Brings a scan up to date with learned mappings. It lists only the destinations that are new. */
export async function rescan(
  scanned: Scan,
  known: readonly Mapping[],
  learned: readonly Mapping[],
  context: ScanContext,
): Promise<Scan> {
  const done = new Set(
    known.filter((mapping) => cleans(mapping) && !isAmongSources(mapping)).map(({ destRoot }) => destRoot),
  );
  const isDone = (folder: string) => nearest(folder, done) !== undefined;
  const starts = learned.map(({ destRoot }) => destRoot).filter((root) => !isDone(root));
  const added = await scan([...known, ...learned], context, starts);

  const restarted = new Set(starts);
  const match = new QuickMatch();
  const unmatched = new Map(added.unmatched);
  const apart = learned.filter((mapping) => !isAmongSources(mapping));
  for (const [folder, files] of scanned.unmatched) {
    if (nearest(folder, restarted) !== undefined && !isDone(folder)) continue;
    const listing = { files: [...files], folders: [], links: [] };
    const left = unexplained(folder, listing, coveringMappings(apart, folder), match, context);
    if (left.length > 0) unmatched.set(folder, left);
  }
  const outdated = learned.flatMap((mapping) => [...(learningOf(mapping)?.outdated?.keys() ?? [])]);
  for (const [folder, files] of groupBy(outdated, (file) => path.dirname(file))) {
    unmatched.set(folder, unique([...(unmatched.get(folder) ?? []), ...files.map((file) => path.basename(file))]));
  }
  return {
    ...scanned,
    unmatched,
    links: new Set([...scanned.links, ...added.links]),
    checked: new Map([...scanned.checked, ...added.checked]),
    buildInfos: [...new Set([...scanned.buildInfos, ...added.buildInfos])],
    errors: [...scanned.errors, ...added.errors],
  };
}
