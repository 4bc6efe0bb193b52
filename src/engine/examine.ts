import type { Root } from './evidence/chunks/marks';
import { mayBundle } from './mapping/bundlers';
import { bySourceRoot } from './mapping/lookup';
import { checksAnything, type DeclaredMapping, isAmongSources, type Project } from './mapping/mapping';
import type { Records } from './mapping/records';
import { isDeclaration } from './mapping/rules';
import { isBuildInfo } from './scan/candidates';
import { rescan } from './scan/rescan';
import { type Scan, scan, type ScanContext } from './scan/scan';
import { once, remember, unique } from './support/collections';
import type { ListingCache } from './support/listing-cache';
import { Pacer } from './support/pacer';
import { childOf, isWithin } from './support/paths';
import type { Problem } from './support/problems';
import type { SeenSources } from './scan/seen-sources';
import type { Decision, Finding } from './verdict/verdict';

interface ExamineOptions {
  readonly listings: ListingCache;
  readonly signal?: AbortSignal;
  readonly seen?: SeenSources;
}

export interface Examined extends Pick<Scan, 'checked' | 'buildInfos' | 'errors'> {
  /** With the mappings that were learned. */
  readonly project: Project;
  /** The decision on each file that the scan did not match with a source. */
  readonly decisions: ReadonlyMap<string, Decision>;
  /** The declared mappings under which no file has a source. */
  readonly refused: ReadonlySet<DeclaredMapping>;
  /** The pages, manifests and scripts that were seen to name hashed chunks. */
  readonly chunkRoots?: readonly Root[];
  readonly orphans: Finding[];
  readonly unsure: Finding[];
  readonly warnings: readonly Problem[];
}

const loadJudge = () => import('./verdict/judge-all');

const entriesOf = ({ unmatched, links }: Scan) =>
  [...unmatched]
    .flatMap(([folder, names]) => names.map((name) => childOf(folder, name)))
    .map((file) => ({ file, isLink: links.has(file) }));

/** Scans the known destinations, learns what mappings it can from the rest, and scans theirs. */
async function scanAndLearn(known: Project, context: ScanContext, recordsOf: () => Promise<Records>) {
  const scanning = scan(known.mappings, context);
  if (!known.searched) return { project: known, scanned: await scanning };
  const learning = async () =>
    (await import('./mapping/learned/learn')).learn(known, scanning, { ...context, records: await recordsOf() });
  // The judge is loaded while git looks for deleted packages.
  const loading = scanning.then(({ unmatched }) => (unmatched.size > 0 ? loadJudge() : undefined));
  const [scanned, learned] = await Promise.all([scanning, learning(), loading]);
  const errors = checksAnything(learned, known.keeps) ? known.searched.errorsOnceChecked : known.errors;
  const eased = known.errors.filter((error) => !errors.some(({ path }) => path === error.path));
  const project = {
    ...known,
    mappings: [...known.mappings, ...learned],
    errors,
    warnings: [...eased, ...known.warnings],
  };
  return { project, scanned: learned.length === 0 ? scanned : await rescan(scanned, known.mappings, learned, context) };
}

/** The verdicts on a project's outputs. One build's outputs may be the next one's sources, so orphans are followed down the chain. */
async function examineOutputs(
  known: Project,
  { listings, signal, seen }: ExamineOptions,
  recordsOf: () => Promise<Records>,
): Promise<Examined> {
  const gone = new Map<string, Finding>();
  const context = { listings, gone, seen, pacer: new Pacer(signal) };
  const first = await scanAndLearn(known, context, recordsOf);
  const { project } = first;
  const hasFunction = project.mappings.some((mapping) => mapping.kind === 'declared' && mapping.indexOutputs);
  // Beside the sources, the ending tells: `a_pb.ts` is the source of `a_pb.js`, which is the source of nothing.
  const feedsAnother = ({ path: file, destination }: Finding) =>
    bySourceRoot(project.mappings)
      .around(file)
      .some(({ mapping }) =>
        isAmongSources(mapping)
          ? !isDeclaration(file) && mapping.rules.some(({ source }) => file.endsWith(source))
          : mapping.destRoot !== destination,
      );

  async function withChunks(examined: Examined): Promise<Examined> {
    if (!known.searched || !mayBundle(known, listings)) return examined;
    const { examineChunks } = await import('./examine-chunks');
    const { unmatched } = first.scanned;
    return examineChunks(examined, { gone, signal, listings, unmatched, records: await recordsOf() });
  }

  for (let { scanned } = first; ;) {
    // A clean tree never loads the judge.
    if (scanned.unmatched.size === 0 && !hasFunction) {
      return withChunks({
        ...scanned,
        project,
        decisions: new Map(),
        refused: new Set(),
        orphans: [],
        unsure: [],
        warnings: known.searched ? (await recordsOf()).history.warnings : [],
      });
    }
    const records = await recordsOf();
    const { judgeAll } = await loadJudge();
    const judged = await judgeAll(project, entriesOf(scanned), { gone, signal, seen, records, inUse: scanned.inUse });
    const newlyGone = (
      await context.pacer.map(judged.orphans, (orphan) =>
        !gone.has(orphan.path) && feedsAnother(orphan) ? [orphan] : [],
      )
    ).flat();
    if (newlyGone.length === 0) {
      return withChunks({
        ...scanned,
        ...judged,
        project,
        errors: [...scanned.errors, ...judged.errors],
        warnings: [...records.history.warnings, ...judged.warnings],
      });
    }
    for (const orphan of newlyGone) gone.set(orphan.path, orphan);
    scanned = await rescan(
      await scan(known.mappings, context),
      known.mappings,
      project.mappings.slice(known.mappings.length),
      context,
    );
  }
}

/** The build info that no known build keeps. Discovery has listed the folders that it may be in. */
function strayBuildInfo({ project, buildInfos }: Examined, listings: ListingCache): string[] {
  const kept = new Set(project.mappings.map((mapping) => mapping.kind === 'discovered' && mapping.buildInfo));
  const seen = (project.searched?.folders ?? []).flatMap((folder) =>
    (listings.peek(folder)?.files ?? []).filter(isBuildInfo).map((name) => childOf(folder, name)),
  );
  return project.searched ? unique([...seen, ...buildInfos]).filter((file) => !kept.has(file)) : [];
}

/** The verdicts on a project's outputs, and on the build info of its deleted packages. */
export async function examine(known: Project, options: ExamineOptions): Promise<Examined> {
  const { listings, signal } = options;
  const recordsOf = once(async () => (await import('./mapping/records')).recordsOf(known, signal, listings));
  const examined = await examineOutputs(known, options, recordsOf);
  const strays = strayBuildInfo(examined, listings);
  if (strays.length === 0) return examined;
  const { examineBuildInfo } = await import('./examine-build-info');
  return examineBuildInfo(examined, strays, { gone: new Map(), signal, records: await recordsOf() });
}
