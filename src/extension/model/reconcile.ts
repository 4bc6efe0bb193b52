import type { MissingOutput } from '../../engine/audit/faults';
import type { Plan } from '../../engine/plan';
import { once, remember, unique } from '../../engine/support/collections';
import { realPath } from '../../engine/support/disk';
import { Pacer } from '../../engine/support/pacer';
import { below, childOf, isWithin } from '../../engine/support/paths';
import { lostFolderFinder } from '../../engine/lost-folders';
import { withSettingNames } from '../setting-names';
import { packageFinder } from './packages';
import type { Renames } from './renames';
import type { Entry, Scan, Snapshot } from './snapshot';

/** Asks a plan whether a file, named by its real path, has a source there or is ignored there. */
function keeperOf(plan: Plan, signal: AbortSignal): (real: string) => Promise<boolean> {
  const destinations = once(() =>
    unique(plan.mappings.map(({ destRoot }) => destRoot)).map((spelt) => ({ spelt, real: realPath(spelt) })),
  );
  const opened = once(async () => {
    const { openContext } = await import('../../engine/evidence/context');
    return openContext(plan.basis.project, {
      gone: new Map(plan.orphans.map((orphan) => [orphan.path, orphan])),
      signal,
    });
  });
  return async (real) => {
    const destination = destinations().find((each) => isWithin(each.real, real));
    if (!destination) return false;
    const { live } = await opened();
    return live.isLive(childOf(destination.spelt, below(destination.real, real)));
  };
}

/** Every folder's claim on each file, by the file's real path. */
async function claimsOf(scans: readonly Scan[], renames: Renames, pacer: Pacer): Promise<Map<string, Entry[]>> {
  const claims = new Map<string, Entry[]>();
  for (const { root, plan } of scans) {
    if (!plan) continue;
    const lostFolderOf = lostFolderFinder(root);
    const packageOf = packageFinder(root);
    for (const findings of [plan.orphans, plan.unsure]) {
      for (const finding of findings) {
        if (pacer.isDue()) await pacer.pause();
        const { path, destination } = finding;
        const real = childOf(plan.basis.realDestinations.get(destination) ?? destination, below(destination, path));
        const isOrphan = findings === plan.orphans;
        const lostFolder = isOrphan ? lostFolderOf(finding) : undefined;
        const told = isOrphan
          ? renames.retell(finding, root)
          : { ...finding, reason: withSettingNames(finding.reason) };
        remember(claims, real, () => []).push({
          ...told,
          isOrphan,
          root,
          lostFolder,
          packageFolder: packageOf(finding),
        });
      }
    }
  }
  return claims;
}

/** Orders the claims on one file, strongest first. */
function byStrength(real: string, realRoots: Map<string, string>) {
  const depthOf = ({ root }: Entry) => {
    const realRoot = remember(realRoots, root, () => realPath(root));
    return isWithin(realRoot, real) ? realRoot.length : 0;
  };
  return (first: Entry, second: Entry) =>
    Number(second.isOrphan) - Number(first.isOrphan) || depthOf(second) - depthOf(first);
}

/** A folder's missing outputs, less those that a workspace folder inside it lists. */
function ownMissing({ root, plan }: Scan, scans: readonly Scan[]): MissingOutput[] {
  const inner = scans.filter((other) => other.root !== root && isWithin(root, other.root));
  const taken = new Set(inner.flatMap((other) => other.plan?.missing.map(({ path }) => path) ?? []));
  return plan?.missing.filter(({ path }) => !taken.has(path)) ?? [];
}

/**
 * Workspace folders may be nested or share a destination. A file that is live for any of them is not listed. One that
 * several list goes to a folder that proves it an orphan, and among those to the innermost that holds it.
 */
export async function reconcile(scans: readonly Scan[], renames: Renames, signal: AbortSignal): Promise<Snapshot> {
  const pacer = new Pacer(signal);
  // The last step of a plan has just had its turn.
  await pacer.pause();
  const keepers = scans.flatMap(({ root, lastPlan }) => (lastPlan ? { root, keeps: keeperOf(lastPlan, signal) } : []));
  const realRoots = new Map<string, string>();
  const entries = new Map<string, Entry>();
  const byRealPath = new Map<string, Entry>();
  const byRoot = new Map<string, Entry[]>();
  for (const [real, claims] of await claimsOf(scans, renames, pacer)) {
    if (pacer.isDue()) await pacer.pause();
    let [entry] = claims.sort(byStrength(real, realRoots));
    for (const { root, keeps } of keepers) {
      if (entry && !claims.some((claim) => claim.root === root) && (await keeps(real))) entry = undefined;
    }
    if (!entry) continue;
    entries.set(entry.path, entry);
    byRealPath.set(real, entry);
    remember(byRoot, entry.root, () => []).push(entry);
  }
  const reports = scans.map((scan) => ({
    ...scan,
    entries: byRoot.get(scan.root) ?? [],
    missing: ownMissing(scan, scans),
  }));
  return { entries, byRealPath, reports };
}
