import type { Plan } from '../../engine/plan';
import { count } from '../../engine/support/format';
import { plain, plainLines } from '../text';
import { sampleOf } from './confirmation';

interface Context {
  readonly srcRoot: string;
  readonly destRoot: string;
  /** The name of the config file that the folders can be saved in. */
  readonly config: string;
  readonly cleansOnSave: boolean;
  /** Whether builds that were found automatically would no longer be checked. */
  readonly replacesDiscovery: boolean;
  /** The bundler that writes the project's output, if one is known to. */
  readonly bundler?: string;
}

/** The question and the advice for folders that would probably cost live files. */
function alarmOf(going: number, total: number, { srcRoot, destRoot, bundler }: Context) {
  const isMost = going > total / 2;
  const isBundle = bundler !== undefined && (going > 0 || total === 0);
  if (!isMost && !isBundle) return undefined;
  const risk = isMost ? `Most files in "${destRoot}" would` : `Files that are in use could`;
  const advice = isBundle
    ? `${bundler} bundles this project, and a bundle looks like orphans. Do not save these folders if it writes to "${destRoot}".`
    : `These files have no source of the same name in "${srcRoot}". Do not save these folders if a bundler or a script writes them.`;
  return { question: `${risk} be removed. Are these the right folders?`, advice };
}

/** What a pair of folders would do, as the question that is asked before it is saved. */
export function previewOf(plan: Plan, context: Context) {
  const { srcRoot, destRoot, config, cleansOnSave, replacesDiscovery } = context;
  const total = plan.checked.reduce((sum, { files }) => sum + files, 0);
  const going = plan.orphans.length;
  const alarm = alarmOf(going, total, context);
  const counts =
    total === 0
      ? `"${destRoot}" has no files yet. To see a preview, build the project first.`
      : `${count(total - going, 'file')} would stay and ${count(going, 'file')} would be removed${going > 0 ? ':' : '.'}`;
  const notes = [
    ...(plan.unsure.length > 0 ? [`Of those that stay, ${count(plan.unsure.length, 'file')} would need review.`] : []),
    ...(plan.errors.length > 0 ? ['Some files could not be checked. They are kept.'] : []),
    ...(replacesDiscovery ? ['Builds that were found automatically will no longer be checked.'] : []),
    alarm?.advice ?? `Save in ${config} to use these folders in the terminal and in CI too.`,
    cleansOnSave
      ? 'Clean on save is on, so your next save removes the orphans.'
      : 'Nothing is removed until you clean.',
  ];
  return {
    isAlarming: alarm !== undefined,
    message: plain(alarm?.question ?? `Use "${srcRoot}" as the source folder and "${destRoot}" as the output folder?`),
    detail: plainLines([counts, ...sampleOf([{ plan, files: plan.orphans }]), '', ...notes]),
  };
}
