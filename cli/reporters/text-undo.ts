import { describeRebuilt } from '../../src/engine/summaries';
import { count, localTime } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import type { Output } from '../terminal';
import type { Reporter } from './reporter';

const SHOWN_FILES = 30;
const NOTHING = 'Nothing to undo in this folder.';

/** What undo did, and the runs that it can undo, for people. */
export function undoReporter(out: Output, cwd: string): Reporter {
  return {
    undone({ restored, rebuilt, errors, aborted }, isDryRun) {
      for (const file of restored.slice(0, SHOWN_FILES)) out.line(`  ${relativePath(cwd, file)}`);
      if (restored.length > SHOWN_FILES)
        out.line(['dim', `... and ${count(restored.length - SHOWN_FILES, 'more file')}`]);
      if (restored.length > 0)
        out.line(['green', `${isDryRun ? 'Would restore' : 'Restored'} ${count(restored.length, 'file')}.`]);
      if (rebuilt.length > 0) out.line(describeRebuilt(rebuilt.length));
      if (aborted) out.line('Stopped. Run undo again to restore the rest.');
      else if (restored.length + rebuilt.length === 0) out.line(errors.length > 0 ? 'Nothing was restored.' : NOTHING);
    },
    listed(runs) {
      const sizes = runs.map(({ files }) => count(files, 'file'));
      const widest = (texts: readonly string[]) => Math.max(...texts.map(({ length }) => length));
      const [idWidth, sizeWidth] = [widest(runs.map(({ id }) => id)), widest(sizes)];
      for (const { id, time, files, folder } of runs) {
        const place = folder === cwd ? 'this folder' : relativePath(cwd, folder);
        const when = localTime(time).slice(0, -3).replace('T', ' ');
        const amount = count(files, 'file').padEnd(sizeWidth);
        out.line(['bold', id.padEnd(idWidth)], `  ${when}  ${amount}  ${place}`);
      }
      const [newest] = runs;
      out.line(newest ? ['dim', `To undo one, give its id: "clean-dest undo ${newest.id}".`] : NOTHING);
    },
  };
}
