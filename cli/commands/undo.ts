import { undo } from '../../src/engine/removal/undo/undo';
import { interruptible } from '../interrupt';
import { EXIT, type Invocation } from './command';

export async function undoLastRun({ flags, cwd, reporter }: Invocation): Promise<number> {
  const dryRun = flags.dryRun === true;
  const outcome = await interruptible((signal) => undo({ cwd, dryRun, signal }));
  reporter.undone(outcome, dryRun);
  return outcome.errors.length > 0 || outcome.aborted ? EXIT.failed : EXIT.done;
}
