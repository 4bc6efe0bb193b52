import type { Mapping, Project } from '../mapping/mapping';
import { type Records, recordsOf } from '../mapping/records';
import { coveringMappings } from '../scan/candidates';
import type { SeenSources } from '../scan/seen-sources';
import { remember } from '../support/collections';
import { Pacer } from '../support/pacer';
import { folderOf, relativePath } from '../support/paths';
import { causeOf, type Problem } from '../support/problems';
import { Stamps } from '../support/stamps';
import { neededByUnsure } from './inference/needed-by-unsure';
import { type Entry, openJudge } from './judge';
import { leadFinder } from './leads';
import { indexAll, Sources } from './live/sources';
import { surveyor } from './reading/survey';
import type { Finding, Verdict } from './verdict';
import { widerProject } from './wider-project';

export interface JudgeOptions {
  /** Sources to count as deleted, since they are orphans themselves. */
  readonly gone: ReadonlyMap<string, Finding>;
  readonly signal?: AbortSignal;
  readonly seen?: SeenSources;
  readonly records?: Records;
  readonly stamps?: Stamps;
}

export async function judgeOf(
  project: Project,
  { gone, signal, seen, records = recordsOf(project, signal), stamps = new Stamps() }: JudgeOptions,
) {
  const pacer = new Pacer(signal);
  const sources = new Sources(await indexAll(project.mappings, signal), gone);
  const show = (file: string) => relativePath(project.cwd, file);
  const covering = new Map<string, Mapping[]>();
  const coveringOf = (file: string) =>
    remember(covering, folderOf(file), () => coveringMappings(project.mappings, folderOf(file)));
  return openJudge({
    ...records,
    coveringOf,
    leadsOf: leadFinder(),
    project,
    sources,
    stamps,
    seen,
    pacer,
    show,
    surveyOf: surveyor({ sources, pacer }),
  });
}

/** The verdicts on some files, which is the one route of a clean and of `explain`. */
export async function verdictsOn(project: Project, entries: readonly Entry[], options: JudgeOptions) {
  const judge = await judgeOf(project, options);
  const verdicts = new Map<string, Verdict>();
  const errors: Problem[] = [];
  for await (const [file, verdict] of judge.verdictsOn(entries)) {
    if (!(verdict instanceof Error)) verdicts.set(file, verdict);
    else errors.push({ path: file, message: `could not be checked, and is kept: ${causeOf(verdict)}.` });
  }
  options.signal?.throwIfAborted();

  // The workspace around the project may write here too. A file's own map rules that out.
  const unmapped = entries.filter(({ file }) => {
    const { verdict, proof, mapping } = verdicts.get(file) ?? {};
    return verdict === 'orphan' && mapping?.kind === 'discovered' && proof?.from !== 'source-map';
  });
  const wider = unmapped.length > 0 ? await widerProject(project, new Pacer(options.signal)) : undefined;
  const records = wider && {
    ...recordsOf(wider),
    ...(options.records && { history: options.records.history, versions: options.records.versions }),
  };
  for await (const [file, verdict] of wider
    ? (await judgeOf(wider, { ...options, records })).verdictsOn(unmapped)
    : []) {
    const own = verdicts.get(file);
    if (verdict instanceof Error || own?.proof?.change === 'not-built') continue;
    if (verdict.verdict === 'orphan' || !verdict.mapping) continue;
    verdicts.set(file, verdict.verdict === 'unsure' ? { ...verdict, mapping: own?.mapping } : verdict);
  }
  return { verdicts, errors: [...judge.live.errors, ...errors], inUse: judge.live.inUse };
}

/** The orphans and the unsure files among all that a scan could not explain. */
export async function judgeAll(project: Project, entries: readonly Entry[], options: JudgeOptions) {
  const stamps = new Stamps();
  const { verdicts, errors, inUse } = await verdictsOn(project, entries, { ...options, stamps });
  const pacer = new Pacer(options.signal);
  const found: Record<'orphan' | 'unsure', Finding[]> = { orphan: [], unsure: [] };
  const inferred: Finding[] = [];
  for (const [file, { verdict, reason, source, proof, mapping, isInferred }] of verdicts) {
    if (pacer.isDue()) await pacer.pause();
    if (!mapping || (verdict !== 'orphan' && verdict !== 'unsure')) continue;
    try {
      const stats = stamps.of(file);
      if (!stats) continue;
      const { size: bytes, mtimeMs: modifiedMs } = stats;
      const finding = { path: file, bytes, reason, source, proof, destination: mapping.destRoot, modifiedMs };
      found[verdict].push(finding);
      if (isInferred) inferred.push(finding);
    } catch (error) {
      errors.push({ path: file, message: `could not be checked, and is kept: ${causeOf(error)}.` });
    }
  }
  const needed = await neededByUnsure(inferred, found.unsure, pacer);
  const doubted = [...needed].map(([finding, user]) => {
    const reason = `${relativePath(project.cwd, user)} refers to it, and is unsure itself`;
    return { ...finding, reason, source: undefined };
  });
  return {
    orphans: found.orphan.filter((orphan) => !needed.has(orphan)),
    unsure: [...found.unsure, ...doubted],
    errors,
    inUse,
  };
}
