import { printable } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import type { Output } from '../terminal';
import type { Reporter } from './reporter';

/** GitHub shows ten annotations of a level for each step, and drops the rest. */
const SHOWN = 10;

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** Annotations for `--check` under GitHub Actions. Their paths are relative to the checkout. */
export function githubReporter(out: Output, cwd: string): Reporter {
  return {
    cleaned({ plan }) {
      const workspace = process.env['GITHUB_WORKSPACE'] || cwd;
      for (const { path, reason } of plan.verbose ? plan.orphans : plan.orphans.slice(0, SHOWN)) {
        const file = relativePath(workspace, path);
        out.write(
          `${printable(`::error file=${escapeProperty(file)},title=Orphaned output::${escapeData(`${file}: ${reason}`)}`)}\n`,
        );
      }
    },
  };
}
