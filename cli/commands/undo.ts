import { listRuns, undo } from '../../src/engine/removal/undo/undo';
import { isFolder, locate } from '../../src/engine/support/disk';
import { CleanDestError } from '../../src/engine/support/problems';
import { interruptible } from '../interrupt';
import { EXIT, type Invocation } from './command';

const SEE_LIST = 'See "clean-dest undo --list".';

/** Undo takes a whole run, named by its id or by its folder. */
function choiceOf(cwd: string, [name, extra]: readonly string[]): { cwd: string; runId?: string } {
  if (name === undefined) return { cwd };
  if (extra !== undefined) throw new CleanDestError(`undo takes one run or folder at a time. ${SEE_LIST}`);
  if (/^[\da-f]{6}-\d+$/.test(name)) return { cwd, runId: name };
  if (name !== '' && isFolder(locate(cwd, name))) return { cwd: locate(cwd, name) };
  throw new CleanDestError(`"${name}" is not a run or a folder. Undo restores all the files of a run. ${SEE_LIST}`);
}

export async function undoRun({ flags, cwd, reporter }: Invocation, operands: readonly string[]): Promise<number> {
  const choice = choiceOf(cwd, operands);
  if (flags.list) {
    reporter.listed((await listRuns(choice.cwd)).filter(({ id }) => id === (choice.runId ?? id)));
    return EXIT.done;
  }
  const dryRun = flags.dryRun === true;
  const outcome = await interruptible((signal) => undo({ ...choice, dryRun, signal }));
  const { restored, rebuilt, errors, aborted } = outcome;
  if (choice.runId !== undefined && restored.length + rebuilt.length + errors.length === 0 && !aborted) {
    throw new CleanDestError(`run ${choice.runId} does not exist, or has already been undone. ${SEE_LIST}`);
  }
  reporter.undone(outcome, dryRun);
  return errors.length > 0 || aborted ? EXIT.failed : EXIT.done;
}
