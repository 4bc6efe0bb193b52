import type { Project } from '../mapping/mapping';
import { lstat } from '../support/disk';
import { Pacer } from '../support/pacer';
import { relativePath } from '../support/paths';
import { causeOf, type Problem } from '../support/problems';
import { Judge } from './judge';
import type { Scan } from './scan';
import { indexAll, Sources } from './sources';
import type { Finding } from './verdict';

export async function openJudge(project: Project, gone: ReadonlySet<string>, signal?: AbortSignal) {
  const sources = new Sources(await indexAll(project.mappings, signal), gone);
  const pacer = new Pacer(signal);
  return { pacer, judge: new Judge({ project, sources, pacer, show: (file) => relativePath(project.cwd, file) }) };
}

/** The verdicts on all that a scan could not explain. */
export async function judgeAll(project: Project, scan: Scan, gone: ReadonlySet<string>, signal?: AbortSignal) {
  const { judge, pacer } = await openJudge(project, gone, signal);
  const found: Record<'orphan' | 'unsure', Finding[]> = { orphan: [], unsure: [] };
  const errors: Problem[] = [];
  for (const { file, isLink } of scan.suspects) {
    if (pacer.isDue()) await pacer.pause();
    try {
      const { verdict, reason, source, mapping } = await judge.verdictOn(file, isLink);
      if (!mapping || (verdict !== 'orphan' && verdict !== 'unsure')) continue;
      const stats = lstat(file);
      if (!stats) continue;
      const { size: bytes, mtimeMs: modifiedMs } = stats;
      found[verdict].push({ path: file, bytes, reason, source, destination: mapping.destRoot, modifiedMs });
    } catch (error) {
      signal?.throwIfAborted();
      errors.push({ path: file, message: `could not be checked, and is kept: ${causeOf(error)}.` });
    }
  }
  return {
    orphans: found.orphan,
    unsure: found.unsure,
    errors: [...scan.errors, ...judge.errors, ...errors],
    inUse: new Set([...scan.inUse, ...judge.inUse]),
  };
}
