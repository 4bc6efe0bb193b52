import { apply } from '../../src/engine/removal/apply';
import type { ApplyOptions } from '../../src/index';
import { openChecklist } from '../checklist/checklist';
import { faultsOf } from '../faults';
import { interruptible } from '../interrupt';
import { withProgress } from '../progress';
import { findTarget } from '../project';
import { EXIT, type Invocation } from './command';

export async function clean(invocation: Invocation, folder: string | undefined): Promise<number> {
  const { flags, cwd, terminal, reporter } = invocation;
  const isCheck = flags.check === true;
  const chooser = flags.interactive ? openChecklist(terminal.err, cwd) : undefined;
  const { plan: planned } = await findTarget(invocation, folder, isCheck ? { dryRun: true } : {});
  const choice: ApplyOptions = (await chooser?.(planned)) ?? {};
  const hasWork = planned.orphans.length + planned.unsure.length > 0 || chooser !== undefined;
  const outcome = hasWork
    ? await interruptible((signal) =>
        withProgress(flags.quiet ? undefined : terminal.err, (onProgress) =>
          apply(planned, { ...choice, signal, onProgress }),
        ),
      )
    : await apply(planned);
  reporter.cleaned({ plan: planned, outcome, isCheck });
  if (planned.errors.length + outcome.errors.length > 0 || outcome.aborted) return EXIT.failed;
  return isCheck && faultsOf(planned, flags.strict === true).length > 0 ? EXIT.orphansFound : EXIT.done;
}
