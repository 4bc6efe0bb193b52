import { groupByReason } from '../../src/engine/summaries';
import { count, size } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import type { Output, Style } from '../terminal';

const SHOWN_FILES = 30;

interface Listed {
  readonly path: string;
  readonly reason: string;
  readonly bytes?: number;
}

export interface ListStyle {
  readonly cwd: string;
  readonly verbose: boolean;
}

/** The files, with a label before each one's reason. */
export const labelled = (label: string, files: readonly Listed[]): Listed[] =>
  files.map((file) => ({ ...file, reason: `${label}: ${file.reason}` }));

/** Lists files under their reasons, and ends with an empty line if there are any. */
export function printGroups(out: Output, files: readonly Listed[], style: Style, { cwd, verbose }: ListStyle): void {
  let shown = 0;
  for (const [reason, group] of groupByReason(files)) {
    if (!verbose && shown >= SHOWN_FILES) break;
    out.line([style, reason]);
    for (const { path, bytes } of verbose ? group : group.slice(0, SHOWN_FILES)) {
      out.line(`  ${relativePath(cwd, path)}`, ['dim', bytes === undefined ? '' : `  ${size(bytes)}`]);
      shown += 1;
    }
  }
  if (shown < files.length)
    out.line(['dim', `... and ${count(files.length - shown, 'more file')} (--verbose lists all)`]);
  if (shown > 0) out.line();
}
