import { plan } from '../../src/engine/plan';
import { apply } from '../../src/engine/removal/apply';
import type { ApplyOptions } from '../../src/index';
import { interruptible } from '../interrupt';
import { withProgress } from '../progress';
import { EXIT, type Invocation } from './command';

export async function clean({ flags, options, terminal, reporter }: Invocation): Promise<number> {
  const isCheck = flags.check === true;
  const chooser = flags.interactive ? (await import('../checklist')).openChecklist() : undefined;
  const planned = await plan({ ...options, ...(isCheck && { dryRun: true }) });
  const choice: ApplyOptions = (await chooser?.(planned)) ?? {};
  const hasWork = planned.orphans.length > 0 || chooser !== undefined;
  const outcome = hasWork
    ? await interruptible((signal) =>
        withProgress(terminal.err, (onProgress) => apply(planned, { ...choice, signal, onProgress })),
      )
    : await apply(planned);
  reporter.cleaned({ plan: planned, outcome, isCheck });
  if (planned.errors.length + outcome.errors.length > 0 || outcome.aborted) return EXIT.failed;
  return isCheck && planned.orphans.length > 0 ? EXIT.orphansFound : EXIT.done;
}
