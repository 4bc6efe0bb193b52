import type { Unused } from '../../evidence/chunks/unused';
import type { VerdictContext } from '../../evidence/context';
import type { Proved } from '../../evidence/proof';
import { whatHappened } from '../../evidence/proofs';
import type { DiscoveredMapping } from '../../mapping/mapping';
import { isFolder } from '../../support/disk';
import { ancestors, folderOf, isWithin } from '../../support/paths';
import type { Candidate } from '../candidate';

/** A hashed file that nothing in use names. It has a proof only if something shows that a later build replaced it. */
export interface ChunkCandidate extends Candidate<'replaced'> {
  readonly unused: Unused;
}

const UNUSED = 'nothing refers to it';

function bySuccessor({ successor }: Unused, { show }: VerdictContext): Proved | undefined {
  const builtAs = successor?.files[0];
  if (builtAs === undefined) return undefined;
  return {
    proof: { from: 'references', change: 'replaced', builtAs },
    reason: `replaced by ${show(builtAs)}; ${UNUSED}`,
  };
}

/** A vendored file's map names absent sources too. So git must have had one, or outside git its folder must be there. */
function byLostSources({ chunk, lostSources }: Unused, { history, show }: VerdictContext): Proved | undefined {
  const { home } = chunk.folder.bundle;
  for (const source of lostSources.flat()) {
    const past = history.isHidden(source) ? undefined : history.historyOf(source);
    const top = ancestors(folderOf(source)).find((folder) => folderOf(folder) === home);
    const wasOwn =
      top !== undefined && isFolder(top) && !isWithin(top, chunk.folder.path) && !source.includes('node_modules');
    if (!past && !(wasOwn && history.reach(source) === 'outside-git')) continue;
    return {
      proof: { from: 'source-map', change: 'replaced', commit: past?.commit },
      reason: `${show(source)} ${past ? whatHappened(past, show) : 'was deleted or moved'}; ${UNUSED}`,
    };
  }
  return undefined;
}

function byStaleUser({ staleUser }: Unused, { show }: VerdictContext): Proved | undefined {
  const user = staleUser?.files[0];
  if (user === undefined) return undefined;
  return {
    proof: { from: 'references', change: 'replaced' },
    reason: `only stale files refer to it, such as ${show(user)}`,
  };
}

export function replaced(unused: Unused, mapping: DiscoveredMapping, context: VerdictContext): ChunkCandidate {
  const { files, start } = unused.chunk;
  const [main = ''] = files;
  const proved = bySuccessor(unused, context) ?? byLostSources(unused, context) ?? byStaleUser(unused, context);
  return {
    kind: 'replaced',
    unused,
    mapping,
    proof: proved?.proof,
    reason: proved?.reason ?? UNUSED,
    // No one source stands behind a chunk.
    source: main,
    stem: start,
    isCopy: false,
    isEmitted: true,
    files,
    main,
    missing: [],
    maps: [],
    possible: [],
  };
}
