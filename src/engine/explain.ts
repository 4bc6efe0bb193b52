import path from 'node:path';
import { lstat, realPath } from './support/disk';
import { below, childOf, isWithin } from './support/paths';
import { CleanDestError, type Problem } from './support/problems';
import { type MappingSummary, type Plan, plan, type PlanOptions, summaryOf, verdictOn } from './plan';
import type { Proof } from './verdict/verdict';

export interface Explanation {
  /** Absolute. */
  readonly path: string;
  /** `skipped` is a file that no mapping may remove, such as one outside every destination. */
  readonly verdict: 'live' | 'orphan' | 'unsure' | 'skipped';
  readonly reason: string;
  /** The source that a live file has, or that an orphan has lost; absolute. */
  readonly source?: string;
  readonly proof?: Proof;
  readonly mapping?: MappingSummary;
  /** What could not be checked in the project. */
  readonly errors: readonly Problem[];
}

/** The file as the plan spells it, when it was named through a link. */
function spellingIn({ mappings }: Plan, file: string): string {
  if (mappings.some(({ destRoot }) => isWithin(destRoot, file))) return file;
  const real = childOf(realPath(path.dirname(file)), path.basename(file));
  const destRoot = mappings.find((mapping) => isWithin(realPath(mapping.destRoot), real))?.destRoot;
  return destRoot === undefined ? file : childOf(destRoot, below(realPath(destRoot), real));
}

/** The verdict on one file, and why. It is the verdict that `plan` reaches with the same options. */
export async function explain(name: string, options: PlanOptions = {}): Promise<Explanation> {
  const named = path.resolve(options.cwd ?? '', name);
  const stats = lstat(named);
  if (!stats) throw new CleanDestError('does not exist. Name a file in an output folder.', { path: named });
  if (stats.isDirectory()) throw new CleanDestError('is a folder. Name one file in it.', { path: named });

  const whole = await plan(options);
  const file = spellingIn(whole, named);
  const orphans = new Set(whole.orphans.map((orphan) => orphan.path));
  const { verdict, reason, source, proof, mapping } = await verdictOn(whole, file, stats.isSymbolicLink(), options);
  const explanation = {
    path: file,
    verdict,
    reason,
    source,
    proof,
    mapping: mapping && summaryOf(mapping),
    errors: whole.errors,
  };
  if (verdict !== 'orphan' || orphans.has(file)) return explanation;
  const doubted = whole.unsure.find((finding) => finding.path === file);
  if (doubted) return { ...explanation, verdict: 'unsure', reason: doubted.reason, source: undefined };
  const passedOver = 'the scan passes over it: it lies behind a link, in a holding folder or under a refused mapping';
  return { ...explanation, verdict: 'skipped', reason: passedOver, source: undefined };
}
