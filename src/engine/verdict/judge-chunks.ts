import type { Chunk, ChunkFolder } from '../evidence/chunks/chunk';
import type { Sweep } from '../evidence/chunks/sweep';
import { findUnused } from '../evidence/chunks/unused';
import type { VerdictContext } from '../evidence/context';
import type { DiscoveredMapping } from '../mapping/mapping';
import { decider } from './decide';
import { replaced } from './kinds/replaced';
import type { Decision } from './verdict';

/** Has each unused chunk decided. What a chunk that stays names is decided again, until no more stay. */
export async function judgeChunks(
  swept: Sweep,
  mappingOf: (folder: ChunkFolder) => DiscoveredMapping,
  context: VerdictContext,
) {
  const { folders, marks } = swept;
  const { history, pacer } = context;
  await history.open([
    ...folders.map(({ chunks }) => chunks[0]?.files[0] ?? ''),
    ...marks.roots.map(({ file }) => file),
  ]);
  const { written, unused } = await findUnused(swept, context);
  const decide = decider(context);
  const decisions = new Map<Chunk, Decision>();
  // The hashed files of other folders all stay, so they come first.
  const others = folders.flatMap((folder) => (written.has(folder) ? [] : folder.chunks));
  const open = [...others.filter((chunk) => !marks.users.has(chunk)), ...unused.keys()];
  for (const chunk of open) {
    if (pacer.isDue()) await pacer.pause();
    const facts = unused.get(chunk);
    const decision = facts && (await decide(replaced(facts, mappingOf(chunk.folder), context)));
    if (decision) decisions.set(chunk, decision);
    const verdict = decision?.verdict ?? 'live';
    if (verdict === 'orphan') continue;
    for (const named of marks.namedBy(chunk).flatMap((each) => unused.get(each) ?? [])) {
      if (named.keptUser && (named.keptUser.verdict === 'live' || verdict !== 'live')) continue;
      named.keptUser = { chunk, verdict };
      open.push(named.chunk);
    }
  }
  // A chunk that stays may have turned out to be unreadable, and then all the others are in doubt.
  for (const [chunk, facts] of marks.gap ? unused : [])
    decisions.set(chunk, await decide(replaced(facts, mappingOf(chunk.folder), context)));
  return { written, decisions };
}
