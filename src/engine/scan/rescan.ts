import path from 'node:path';
import { cleans, isAmongSources, type Mapping } from '../mapping/mapping';
import { groupBy } from '../support/collections';
import { childOf, isWithin, lineage } from '../support/paths';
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
  const isDone = (folder: string) => lineage(folder).some((each) => done.has(each));
  const starts = learned.map(({ destRoot }) => destRoot).filter((root) => !isDone(root));
  const added = await scan([...known, ...learned], context, starts);

  const match = new QuickMatch();
  const suspects = new Map(added.suspects.map((suspect) => [suspect.file, suspect]));
  for (const [folder, group] of groupBy(scanned.suspects, ({ file }) => path.dirname(file))) {
    if (!isDone(folder) && starts.some((start) => isWithin(start, folder))) continue;
    const listing = { files: group.map(({ file }) => path.basename(file)), folders: [], links: [] };
    const covering = coveringMappings(learned, folder).filter((mapping) => !isAmongSources(mapping));
    const left = new Set(unexplained(folder, listing, covering, match, context).map((name) => childOf(folder, name)));
    for (const suspect of group) if (left.has(suspect.file)) suspects.set(suspect.file, suspect);
  }
  for (const mapping of learned) {
    const outdated = mapping.kind === 'discovered' ? mapping.learned?.outdated : undefined;
    for (const file of outdated?.keys() ?? []) suspects.set(file, { file, isLink: false });
  }
  return {
    ...scanned,
    suspects: [...suspects.values()],
    checked: new Map([...scanned.checked, ...added.checked]),
    buildInfos: [...new Set([...scanned.buildInfos, ...added.buildInfos])],
    errors: [...scanned.errors, ...added.errors],
  };
}
