import path from 'node:path';
import { explainFolder } from './explain-folder';
import { outputsOf } from './explain-source';
import { isCurrent } from './mapping/mapping';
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
  /** Set for a source: its outputs that exist, absolute and sorted. */
  readonly outputs?: readonly string[];
  /** Set for a folder: how many outputs in it have each verdict. It is an `orphan` itself only if they all are. */
  readonly folder?: Readonly<Record<Explanation['verdict'], number>>;
  /** What could not be checked in the project. */
  readonly errors: readonly Problem[];
}

/** The file as the plan spells it, when it was named through a link. */
function spellingIn({ mappings }: Plan, file: string, isFolder: boolean): string {
  const roots = [...mappings.map(({ destRoot }) => destRoot), ...mappings.flatMap(({ sourceRoots }) => sourceRoots)];
  if (mappings.some(({ destRoot }) => isWithin(destRoot, file))) return file;
  const real = isFolder ? realPath(file) : childOf(realPath(path.dirname(file)), path.basename(file));
  const root = roots.find((each) => isWithin(realPath(each), real));
  return root === undefined ? file : path.join(root, below(realPath(root), real));
}

async function explainFile(whole: Plan, file: string, isLink: boolean, options: PlanOptions): Promise<Explanation> {
  const { verdict, reason, source, proof, mapping } = await verdictOn(whole, file, isLink, options);
  const explanation = {
    path: file,
    verdict,
    reason,
    source,
    proof,
    mapping: mapping && summaryOf(mapping),
    errors: whole.errors,
  };
  if (verdict !== 'orphan' || whole.orphans.some((orphan) => orphan.path === file)) return explanation;
  const doubted = whole.unsure.find((finding) => finding.path === file);
  if (doubted) return { ...explanation, verdict: 'unsure', reason: doubted.reason, source: undefined };
  const notScanned = 'it is behind a link, in a --move-to folder, or in an output folder whose mapping was refused';
  return { ...explanation, verdict: 'skipped', reason: notScanned, source: undefined };
}

/** Adds a source's outputs. One build's output may be the next one's source, and then keeps its own verdict. */
async function withOutputs(explanation: Explanation, whole: Plan, signal?: AbortSignal): Promise<Explanation> {
  const { path: file, verdict, source, errors } = explanation;
  const built = await outputsOf(file, whole.basis.project.mappings.filter(isCurrent), signal);
  if (!built) return explanation;
  const { mapping } = built;
  const orphans = new Set(whole.orphans.map((orphan) => orphan.path));
  const outputs = built.outputs.filter((output) => !orphans.has(output));
  if (verdict !== 'skipped' && source !== file) return outputs.length > 0 ? { ...explanation, outputs } : explanation;
  return { path: file, verdict: 'skipped', reason: 'it is a source', outputs, mapping: summaryOf(mapping), errors };
}

/**
 * The verdict on an output and its reason, the outputs of a source, or the sum of a folder's verdicts.
 * They are the verdicts that `plan` reaches with the same options.
 */
export async function explain(name: string, options: PlanOptions = {}): Promise<Explanation> {
  const named = path.resolve(options.cwd ?? '', name);
  const stats = lstat(named);
  if (!stats) throw new CleanDestError('does not exist. Check the path.', { path: named });

  const whole = await plan(options);
  // A link to a folder is a file like any other, unless it is the way into an output folder.
  const isRoot = stats.isSymbolicLink() && whole.mappings.some(({ destRoot }) => isWithin(named, destRoot));
  const isFolder = stats.isDirectory() || isRoot;
  const file = isRoot ? named : spellingIn(whole, named, isFolder);
  if (isFolder) return explainFolder(whole, file, options.signal);
  return withOutputs(await explainFile(whole, file, stats.isSymbolicLink(), options), whole, options.signal);
}
