import path from 'node:path';
import { unique } from '../../engine/support/collections';
import { below, isWithin, relativePath } from '../../engine/support/paths';
import type { Entry } from '../model/snapshot';

/** A new name alone while the folder is the same, and otherwise the path from the package or the workspace folder. */
function nameFrom(old: string, now: string, { root, packageFolder = root }: Entry): string {
  if (path.dirname(old) === path.dirname(now)) return path.basename(now);
  return relativePath(isWithin(packageFolder, now) ? packageFolder : root, now);
}

/** Where `old`, the source or a folder above it, is now. Undefined if the path below the folder changed too. */
function newPlaceOf(old: string, source: string, renamedTo: string): string | undefined {
  if (old === source) return renamedTo;
  const rest = path.sep + below(old, source);
  return renamedTo.endsWith(rest) ? renamedTo.slice(0, -rest.length) : undefined;
}

function changeOf(old: string, entry: Entry): string | undefined {
  const { source = old, proof, path: file } = entry;
  switch (proof?.change) {
    case undefined:
      return undefined;
    case 'deleted':
      return 'deleted';
    case 'renamed': {
      const now = proof.renamedTo && newPlaceOf(old, source, proof.renamedTo);
      if (!now) return 'moved';
      const name = nameFrom(old, now, entry);
      return path.basename(old) === path.basename(now) ? `moved to ${path.posix.dirname(name)}` : `renamed to ${name}`;
    }
    case 'other-branch':
      return proof.branch === undefined ? 'only on another branch' : `only on branch ${proof.branch}`;
    case 'stashed':
      return 'only in a stash';
    case 'replaced':
      return proof.builtAs === undefined ? 'no longer used' : `replaced by ${nameFrom(file, proof.builtAs, entry)}`;
    case 'not-built':
      return proof.builtAs === undefined ? undefined : `now builds ${nameFrom(file, proof.builtAs, entry)}`;
  }
}

/** What became of a source, or of a folder of sources, in a few words. They claim no more than the orphans prove. */
export function fateOf(old: string, orphans: readonly Entry[]): string {
  const [change, ...others] = unique(orphans.map((orphan) => changeOf(old, orphan)));
  if (change !== undefined && others.length === 0) return change;
  const proofs = orphans.map(({ proof }) => proof?.change);
  if (proofs.includes('not-built')) return `no longer builds ${orphans.length === 1 ? 'this file' : 'these files'}`;
  return proofs.every((each) => each === 'deleted' || each === 'renamed') ? 'deleted or moved' : 'not found';
}
