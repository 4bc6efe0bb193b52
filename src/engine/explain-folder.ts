import path from 'node:path';
import type { Explanation } from './explanation';
import { cleans, holdsChunks, isAmongSources, type Mapping } from './mapping/mapping';
import { sourceNames } from './mapping/rules';
import { type Plan, summaryOf } from './plan';
import { coveringMappings, entersFolder, HOLDING_MARKER, isBuildInfo } from './scan/candidates';
import { whyNotEntered } from './scan/unscanned';
import { unique } from './support/collections';
import { isFile, lstat } from './support/disk';
import { count, listed } from './support/format';
import { Pacer } from './support/pacer';
import { below, childOf, isWithin, outermost } from './support/paths';
import { walk } from './support/walk';

type Verdict = Explanation['verdict'];
type Counts = Record<Verdict, number>;

const overlaps = (first: string, second: string) => isWithin(first, second) || isWithin(second, first);

/** The verdict on a file that the plan has no decision on. Among the sources, most files are no outputs and have none. */
function unstoredVerdict(file: string, covering: readonly Mapping[], isEntered: boolean): Verdict | undefined {
  if (covering.every(holdsChunks)) return 'skipped';
  if (covering.every(isAmongSources))
    return covering.some(({ rules }) => sourceNames(rules, file).some(isFile)) ? 'live' : undefined;
  const steps = (mapping: Mapping) => below(mapping.destRoot, path.dirname(file)).split(path.sep);
  const isScanned = covering.some((mapping) => steps(mapping).every((name) => entersFolder(mapping, name)));
  return isEntered && isScanned && !isBuildInfo(file) ? 'live' : 'skipped';
}

async function countVerdicts({ basis }: Plan, folder: string, mappings: readonly Mapping[], pacer: Pacer) {
  const counts: Counts = { live: 0, orphan: 0, unsure: 0, skipped: 0 };
  const enters = (child: string, name: string) =>
    name !== 'node_modules' && name !== '.git' && !lstat(childOf(child, HOLDING_MARKER));
  const roots = unique(mappings.map(({ destRoot }) => (isWithin(folder, destRoot) ? destRoot : folder)));
  for (const root of outermost(roots)) {
    for await (const { folder: parent, listing } of walk(root, { pacer, enters, followsLinks: false })) {
      const covering = coveringMappings(mappings, parent);
      const isEntered = whyNotEntered(parent, covering, String) === undefined;
      for (const file of [...listing.files, ...listing.links].map((name) => childOf(parent, name))) {
        const stored = basis.decisions.get(file)?.verdict;
        if (stored === 'skipped' && covering.every(isAmongSources)) continue;
        const verdict = stored ?? unstoredVerdict(file, covering, isEntered);
        if (verdict) counts[verdict] += 1;
      }
    }
  }
  return counts;
}

/** What follows the folder's name: `has 2 orphans, 1 unsure file and 409 live files`. */
function describeCounts({ live, orphan, unsure, skipped }: Counts): string {
  if (live + orphan + unsure + skipped === 0) return 'has no output files';
  return `has ${listed([
    orphan > 0 ? count(orphan, 'orphan') : 'no orphans',
    ...(unsure > 0 ? [count(unsure, 'unsure file')] : []),
    ...(live > 0 ? [count(live, 'live file')] : []),
    ...(skipped > 0 ? [`${count(skipped, 'file')} not checked`] : []),
  ])}`;
}

function verdictOf({ live, orphan, unsure, skipped }: Counts): Verdict {
  if (live > 0) return 'live';
  if (orphan + unsure === 0) return 'skipped';
  return unsure + skipped === 0 ? 'orphan' : 'unsure';
}

/** Sums up the verdicts on the outputs in a folder. Its `reason` reads on from the folder's name. */
export async function explainFolder(whole: Plan, folder: string, signal?: AbortSignal): Promise<Explanation> {
  const cleaning = whole.basis.project.mappings.filter(cleans);
  const writing = cleaning.filter(({ destRoot }) => overlaps(destRoot, folder));
  const reading = cleaning.filter(({ sourceRoots: [root] }) => root !== undefined && isWithin(root, folder));
  const counts = await countVerdicts(whole, folder, writing, new Pacer(signal));
  const [mapping, ...others] = writing.length > 0 ? writing : reading;
  const otherwise = mapping ? 'is a source folder' : 'is not an output folder, so nothing in it is removed';
  return {
    path: folder,
    verdict: verdictOf(counts),
    reason: writing.length > 0 ? describeCounts(counts) : otherwise,
    folder: counts,
    mapping: mapping && others.length === 0 ? summaryOf(mapping) : undefined,
    errors: whole.errors,
  };
}
