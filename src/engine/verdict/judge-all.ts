import type { Project } from '../mapping/mapping';
import { once } from '../support/collections';
import { lstat } from '../support/disk';
import { Pacer } from '../support/pacer';
import { relativePath } from '../support/paths';
import { causeOf, type Problem } from '../support/problems';
import { Judge } from './judge';
import { neededByUnsure } from './needed-by-unsure';
import type { Scan } from '../scan/scan';
import { indexAll, Sources } from './sources';
import type { Finding, Verdict } from './verdict';
import { widerProject } from './wider-project';

/** A project's judge. Where it only infers an orphan, the workspace around the project is heard too. */
export async function openJudge(project: Project, gone: ReadonlySet<string>, signal?: AbortSignal) {
  const pacer = new Pacer(signal);
  const show = (file: string) => relativePath(project.cwd, file);
  const judgeOf = async (judged: Project) =>
    new Judge({ project: judged, sources: new Sources(await indexAll(judged.mappings, signal), gone), pacer, show });
  const judge = await judgeOf(project);
  const widerJudge = once(async () => {
    const wider = await widerProject(project, pacer);
    return wider && judgeOf(wider);
  });
  async function verdictOn(file: string, isLink: boolean): Promise<Verdict> {
    const verdict = await judge.verdictOn(file, isLink);
    const wider = verdict.isInferred ? await (await widerJudge())?.verdictOn(file, isLink) : undefined;
    if (wider?.verdict === 'live' && wider.source !== undefined) return wider;
    return wider?.verdict === 'unsure' ? { ...wider, mapping: verdict.mapping } : verdict;
  }
  return { pacer, judge, verdictOn };
}

/** The verdicts on all that a scan could not explain. */
export async function judgeAll(project: Project, scan: Scan, gone: ReadonlySet<string>, signal?: AbortSignal) {
  const { judge, pacer, verdictOn } = await openJudge(project, gone, signal);
  const found: Record<'orphan' | 'unsure', Finding[]> = { orphan: [], unsure: [] };
  const inferred: Finding[] = [];
  const errors: Problem[] = [];
  for (const { file, isLink } of scan.suspects) {
    if (pacer.isDue()) await pacer.pause();
    try {
      const { verdict, reason, source, mapping, isInferred } = await verdictOn(file, isLink);
      if (!mapping || (verdict !== 'orphan' && verdict !== 'unsure')) continue;
      const stats = lstat(file);
      if (!stats) continue;
      const { size: bytes, mtimeMs: modifiedMs } = stats;
      const finding = { path: file, bytes, reason, source, destination: mapping.destRoot, modifiedMs };
      found[verdict].push(finding);
      if (isInferred) inferred.push(finding);
    } catch (error) {
      signal?.throwIfAborted();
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
    errors: [...scan.errors, ...judge.errors, ...errors],
    inUse: new Set([...scan.inUse, ...judge.inUse]),
  };
}
