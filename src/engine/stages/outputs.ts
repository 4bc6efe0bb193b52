import { learn } from '../mapping/learned/learn';
import { bySourceRoot } from '../mapping/lookup';
import { checksAnything, isAmongSources, type Project } from '../mapping/mapping';
import type { Records } from '../mapping/records';
import { isDeclaration } from '../mapping/rules';
import { rescan } from '../scan/rescan';
import { scan, type ScanContext } from '../scan/scan';
import { Pacer } from '../support/pacer';
import { judgeAll } from '../verdict/judge-all';
import type { Finding } from '../verdict/verdict';
import { type Examined, nothingJudged, type StageOptions } from './examined';

/** Scans the known destinations, learns what mappings it can from the rest, and scans theirs. */
async function scanAndLearn(known: Project, context: ScanContext, recordsOf: () => Records) {
  const scanning = scan(known.mappings, context);
  if (!known.searched) return { project: known, scanned: await scanning };
  const learning = learn(known, scanning, { ...context, records: recordsOf() });
  const [scanned, learned] = await Promise.all([scanning, learning]);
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
export async function examineOutputs(
  known: Project,
  { listings, signal, seen, recordsOf }: StageOptions,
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

  for (let { scanned } = first; ;) {
    if (scanned.unmatched.size === 0 && !hasFunction)
      return { ...nothingJudged(), ...scanned, project, refused: new Set() };
    const records = recordsOf();
    const judged = await judgeAll(project, scanned, { gone, signal, seen, records });
    const feeding = await context.pacer.map(judged.orphans, (orphan) =>
      !gone.has(orphan.path) && feedsAnother(orphan) ? [orphan] : [],
    );
    const newlyGone = feeding.flat();
    if (newlyGone.length === 0) {
      return {
        ...scanned,
        ...judged,
        project,
        errors: [...scanned.errors, ...judged.errors],
        warnings: [...records.history.warnings, ...judged.warnings],
      };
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
