import { byText, relativePath } from '../../src/engine/support/paths';
import { printable } from '../../src/engine/support/format';
import type { Finding, Problem, Proof } from '../../src/index';
import type { Output } from '../terminal';
import type { Reporter } from './reporter';

/** The result for programs: one line of JSON, so that watch mode gives one line a pass. */
export function jsonReporter(out: Output, cwd: string, { isStrict }: { isStrict: boolean }): Reporter {
  const relative = (file: string) => relativePath(cwd, file);
  const byPath = (first: { path: string }, second: { path: string }) => byText(first.path, second.path);
  const proofOf = (proof?: Proof) =>
    proof && {
      ...proof,
      renamedTo: proof.renamedTo && relative(proof.renamedTo),
      builtAs: proof.builtAs && relative(proof.builtAs),
    };
  const findings = (files: readonly Finding[]) =>
    files
      .map(({ path, bytes, reason, source, proof, renameTo }) => ({
        path: relative(path),
        bytes,
        reason,
        source: source && relative(source),
        proof: proofOf(proof),
        renameTo: renameTo && relative(renameTo),
      }))
      .sort(byPath);
  const problems = (errors: readonly Problem[]) =>
    errors
      .map(({ path = cwd, message, line, column }) => ({
        path: relative(path),
        message: line === undefined ? message : `line ${line}, column ${column ?? 1}: ${message}`,
      }))
      .sort(byPath);
  // JSON leaves some control characters as they are, and a terminal would obey them.
  const print = (value: unknown) => out.write(`${printable(JSON.stringify(value), 'json')}\n`);
  const empty = {
    orphans: [],
    unsure: [],
    missing: [],
    ...(isStrict && { brokenEntries: [] }),
    removed: [],
    errors: [],
  };

  return {
    cleaned: ({ plan, outcome }) =>
      print({
        orphans: findings(plan.orphans),
        unsure: findings(plan.unsure),
        missing: plan.missing
          .map(({ path, source, reason }) => ({ path: relative(path), source: relative(source), reason }))
          .sort(byPath),
        brokenEntries: isStrict
          ? plan.brokenEntries.map((entry) => ({
              ...entry,
              path: relative(entry.path),
              target: relative(entry.target),
            }))
          : undefined,
        removed: outcome.removed.map(relative).sort(byText),
        renamed: outcome.renamed?.map(({ from, to }) => ({ from: relative(from), to: relative(to) })),
        marked: outcome.marked?.map(relative).sort(byText),
        dependents: outcome.dependents?.map(({ tsconfig, read }) => ({
          tsconfig: relative(tsconfig),
          read: read.map(relative),
        })),
        errors: problems([...plan.errors, ...outcome.errors]),
      }),
    explained: ({
      path,
      verdict,
      reason,
      source,
      proof,
      mapping,
      outputs,
      missing,
      missingOutputs,
      renameTo,
      folder,
      rules,
      errors,
    }) =>
      print({
        path: relative(path),
        verdict,
        reason,
        source: source && relative(source),
        proof: proofOf(proof),
        mapping: mapping && {
          ...mapping,
          sourceRoots: mapping.sourceRoots.map(relative),
          destRoot: relative(mapping.destRoot),
        },
        outputs: outputs?.map(relative),
        missing: missing && { isMarked: missing.isMarked, buildInfo: relative(missing.buildInfo) },
        missingOutputs: missingOutputs?.map(relative),
        renameTo: renameTo && relative(renameTo),
        folder,
        rules,
        errors: problems(errors),
      }),
    undone: ({ restored, rebuilt, errors }) =>
      print({
        restored: restored.map(relative).sort(byText),
        rebuilt: rebuilt.map(relative).sort(byText),
        errors: problems(errors),
      }),
    listed: (runs) => print({ runs: runs.map((run) => ({ ...run, folder: relative(run.folder) })) }),
    bundled: (bundler) => print({ ...empty, bundler }),
    absent: () => print(empty),
    failed: (problem) => print({ ...empty, errors: problems([problem]) }),
  };
}
