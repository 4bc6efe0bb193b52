import path from 'node:path';
import { openContext } from './evidence/context';
import { explainFolder } from './explain-folder';
import { explainAbsent, withMissing } from './explain-missing';
import { outputsOf } from './explain-source';
import type { Explanation } from './explanation';
import { isAmongSources, isCurrent } from './mapping/mapping';
import { whyNoCandidate } from './scan/candidates';
import { whyNotEntered } from './scan/unscanned';
import { lstat, onDisk, realPath } from './support/disk';
import { below, childOf, isWithin } from './support/paths';
import { CleanDestError } from './support/problems';
import { type Plan, plan, type PlanOptions, summaryOf } from './plan';
import { decisionIfLive, settled } from './verdict/screen';
import { AMONG_SOURCES, type Decision } from './verdict/verdict';

export type { Explanation };

/** The file as the plan spells it, when it was named through a link. */
function spellingIn({ mappings }: Plan, file: string, isFolder: boolean): string {
  const roots = [...mappings.map(({ destRoot }) => destRoot), ...mappings.flatMap(({ sourceRoots }) => sourceRoots)];
  if (mappings.some(({ destRoot }) => isWithin(destRoot, file))) return file;
  const real = isFolder ? realPath(file) : childOf(realPath(path.dirname(file)), path.basename(file));
  const root = roots.find((each) => isWithin(realPath(each), real));
  return root === undefined ? file : path.join(root, below(realPath(root), real));
}

/** Why the plan has no decision on a file: the scan matched it with a source at a glance, or never came to it. */
async function unstoredDecision(
  whole: Plan,
  file: string,
  isLink: boolean,
  { signal }: PlanOptions,
): Promise<Decision> {
  const failure = whole.errors.find((error) => error.path === file);
  if (failure) throw new CleanDestError(failure.message, { path: file });
  const gone = new Map(whole.orphans.map((orphan) => [orphan.path, orphan]));
  const context = await openContext(whole.basis.project, { gone, signal });
  const covering = context.coveringOf(file);
  const found = decisionIfLive(file, isLink, context);
  if (found && 'verdict' in found) return found;
  const reason =
    covering.length > 0 && covering.every(isAmongSources)
      ? AMONG_SOURCES
      : (whyNotEntered(path.dirname(file), covering, context.show) ?? whyNoCandidate(covering, file));
  return settled('is-output', { verdict: 'skipped', reason, mapping: covering[0] });
}

async function explainFile(whole: Plan, file: string, isLink: boolean, options: PlanOptions): Promise<Explanation> {
  const decision = whole.basis.decisions.get(file) ?? (await unstoredDecision(whole, file, isLink, options));
  const { verdict, reason, source, proof, mapping, renameTo, rules } = decision;
  return {
    path: file,
    verdict,
    reason,
    source,
    proof,
    mapping: mapping && summaryOf(mapping),
    renameTo,
    rules,
    errors: whole.errors,
  };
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
  const cwd = path.resolve(options.cwd ?? '');
  const named = onDisk(path.resolve(cwd, name), cwd);
  const stats = lstat(named);
  if (!stats) return explainAbsent(named, options);

  const whole = await plan(options);
  // A link to a folder is a file like any other, unless it is the way into an output folder.
  const isRoot = stats.isSymbolicLink() && whole.mappings.some(({ destRoot }) => isWithin(named, destRoot));
  const isFolder = stats.isDirectory() || isRoot;
  const file = isRoot ? named : spellingIn(whole, named, isFolder);
  const explanation = isFolder
    ? await explainFolder(whole, file, options.signal)
    : await withOutputs(await explainFile(whole, file, stats.isSymbolicLink(), options), whole, options.signal);
  return withMissing(explanation, whole);
}
