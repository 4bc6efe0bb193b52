import { isFolder, lstat } from '../../src/engine/support/disk';
import { printable } from '../../src/engine/support/format';
import { ancestors, childOf, isWithin, relativePath } from '../../src/engine/support/paths';
import { faultsOf } from '../faults';
import type { Output } from '../terminal';
import type { Reporter } from './reporter';

/** GitHub shows ten annotations of a level for each step, and drops the rest. */
const SHOWN = 10;

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/**
 * The root of the repository, which `actions/checkout` may have put below the workspace. A submodule has only a `.git`
 * file, and its paths count from the repository around it. A checkout that was made without git has no `.git` at all.
 */
function checkoutOf(folder: string, workspace: string | undefined): string | undefined {
  const isInside = workspace !== undefined && isWithin(workspace, folder);
  const folders = ancestors(folder).filter((each) => !isInside || isWithin(workspace, each));
  const marked = folders.filter((each) => lstat(childOf(each, '.git')));
  return marked.find((each) => isFolder(childOf(each, '.git'))) ?? marked.at(-1) ?? workspace;
}

/** Annotations for `--check` under GitHub Actions. Their paths are relative to the checkout. */
export function githubReporter(out: Output, cwd: string, { isStrict }: { isStrict: boolean }): Reporter {
  return {
    cleaned({ plan }) {
      const checkout = checkoutOf(plan.cwd, process.env['GITHUB_WORKSPACE'] || undefined) ?? cwd;
      // Each kind gets its turn, so that many orphans do not crowd out the one missing output.
      const annotations = faultsOf(plan, isStrict)
        .flatMap(({ title, cure, faults }) => faults.map((fault, turn) => ({ ...fault, title, cure, turn })))
        .sort((first, second) => first.turn - second.turn);
      for (const { path, line, column, title, reason, cure } of annotations.slice(
        0,
        plan.verbose ? undefined : SHOWN,
      )) {
        const file = relativePath(checkout, path);
        const place = `file=${escapeProperty(file)}${line === undefined ? '' : `,line=${line},col=${column ?? 1}`}`;
        const message = `${file}: ${reason}${cure === undefined ? '' : `. ${cure}`}`;
        out.write(`${printable(`::error ${place},title=${title}::${escapeData(message)}`)}\n`);
      }
    },
  };
}
