import type { Chunk, ChunkFolder } from '../evidence/chunks/chunk';
import { findChunkFolders } from '../evidence/chunks/chunk-folders';
import type { Marks } from '../evidence/chunks/marks';
import { type Sweep, sweep } from '../evidence/chunks/sweep';
import { type ContextOptions, openContext } from '../evidence/context';
import { chunkMapping } from '../mapping/bundles';
import type { DiscoveredMapping, Project } from '../mapping/mapping';
import { remember } from '../support/collections';
import { Pacer } from '../support/pacer';
import { relativePath } from '../support/paths';
import { findingsOf } from '../verdict/findings';
import { judgeChunks } from '../verdict/judge-chunks';
import { settled } from '../verdict/screen';
import type { Decision } from '../verdict/verdict';
import { type Examined, nothingJudged, type StageOptions, withJudged } from './examined';

function whyInUse(chunk: Chunk, { users, sources }: Marks, { cwd }: Project): string {
  const [source, user] = [sources.get(chunk), users.get(chunk)];
  if (source !== undefined) return `${relativePath(cwd, source)} exists`;
  return user === undefined ? 'no later build has replaced it' : `${relativePath(cwd, user)} refers to it`;
}

/** `tsc` may write a name that only looks hashed, and then what was found of its source stands. */
function overrules(decision: Decision, earlier: Decision | undefined): boolean {
  if (!earlier || earlier.verdict === 'skipped') return true;
  if (earlier.verdict === 'live' || earlier.proof) return false;
  return decision.verdict !== 'skipped';
}

/** Only chunks that may be stale need git and the rules. */
async function judge(
  swept: Sweep,
  mappingOf: (folder: ChunkFolder) => DiscoveredMapping,
  project: Project,
  options: ContextOptions,
) {
  if (swept.suspects.length === 0) return undefined;
  const context = await openContext(project, options);
  return {
    ...(await judgeChunks(swept, mappingOf, context)),
    findingsOf: (all: Map<string, Decision>) => findingsOf(all, context),
  };
}

/** Adds the verdicts on the hashed files of the project's bundlers to those on its other outputs. */
export async function examineChunks(
  examined: Examined,
  { listings, signal, recordsOf }: StageOptions,
): Promise<Examined> {
  const { project, unmatched, orphans } = examined;
  const gone = new Map(orphans.map((orphan) => [orphan.path, orphan]));
  const options = { gone, signal, listings, unmatched, records: recordsOf() };
  const pacer = new Pacer(options.signal);
  const folders = await findChunkFolders({ ...options, project, writers: options.records.writers, pacer });
  if (folders.length === 0) return examined;
  const swept = await sweep(project, folders, pacer);
  const { marks } = swept;
  const mappings = new Map<ChunkFolder, DiscoveredMapping>();
  const mappingOf = (folder: ChunkFolder) => remember(mappings, folder, () => chunkMapping(folder.bundle, folder.path));
  const judged = await judge(swept, mappingOf, project, options);
  const isLone = folders.length === 1 && folders[0]?.chunks.length === 1 && marks.users.size === 0;
  const written = judged?.written ?? folders.filter(({ isNamed }) => isNamed && !isLone);

  const decisions = new Map<string, Decision>();
  const checked = new Map(examined.checked);
  for (const folder of written) {
    const mapping = mappingOf(folder);
    const isShared = options.unmatched.has(folder.path);
    await pacer.map(folder.chunks, (chunk) => {
      const reason = whyInUse(chunk, marks, project);
      const decision = judged?.decisions.get(chunk) ?? settled('in-use', { verdict: 'live', reason, mapping });
      for (const file of chunk.files) {
        const earlier = examined.decisions.get(file);
        if (!overrules(decision, earlier)) continue;
        const keep = decision.verdict === 'live' ? undefined : project.keeps.find(({ matches }) => matches(file));
        decisions.set(file, keep ? settled('ignored', { verdict: 'live', reason: keep.reason, mapping }) : decision);
        if (!isShared) checked.set(folder.path, (checked.get(folder.path) ?? 0) + 1);
      }
    });
  }
  return {
    ...withJudged(examined, { ...nothingJudged(), ...(await judged?.findingsOf(decisions)), decisions }),
    project: { ...project, mappings: [...project.mappings, ...[...written].map(mappingOf)] },
    checked,
    chunkRoots: marks.roots,
  };
}
