import type { Plan } from '../../engine/plan';
import { count } from '../../engine/support/format';
import { plain, plainLines } from '../text';
import { sampleOf } from './confirmation';

interface Context {
  readonly srcRoot: string;
  readonly destRoot: string;
  readonly cleansOnSave: boolean;
  /** Whether builds that were found automatically would no longer be checked. */
  readonly replacesDiscovery: boolean;
  /** The bundler that writes the project's output, if one is known to. */
  readonly bundler?: string;
}

/** What a pair of folders would do, as the question that is asked before it is saved. */
export function previewOf(plan: Plan, { srcRoot, destRoot, cleansOnSave, replacesDiscovery, bundler }: Context) {
  const total = plan.checked.reduce((sum, { files }) => sum + files, 0);
  const going = plan.orphans.length;
  const isMost = going > total / 2;
  const isAlarming = isMost || (bundler !== undefined && going > 0);
  const writer =
    bundler === undefined
      ? 'If a bundler or a script writes them'
      : `This project is bundled by ${bundler}. If it writes them`;
  const counts =
    total === 0
      ? `${destRoot} has no files yet, so the folders could not be checked.`
      : `${count(total - going, 'file')} would stay and ${count(going, 'file')} would be removed${going > 0 ? ':' : '.'}`;
  const notes = [
    ...(isAlarming
      ? [
          `These files have no source of the same name in ${srcRoot}. ${writer}, they are still in use: do not save these folders.`,
        ]
      : []),
    ...(plan.unsure.length > 0 ? [`Of those that stay, ${count(plan.unsure.length, 'file')} would need review.`] : []),
    ...(plan.errors.length > 0 ? ['Some files could not be checked. They are kept.'] : []),
    ...(replacesDiscovery ? ['Builds in tsconfig files and package.json scripts will no longer be checked.'] : []),
    cleansOnSave
      ? 'Clean on save is on, so your next save removes the orphans.'
      : 'Nothing is removed until you clean.',
  ];
  return {
    isAlarming,
    message: plain(
      isAlarming
        ? `${isMost ? 'Most' : 'Some'} files in ${destRoot} would be removed. Are these the right folders?`
        : `Use ${srcRoot} as the source folder and ${destRoot} as the output folder?`,
    ),
    detail: plainLines([counts, ...sampleOf([{ plan, files: plan.orphans }]), '', ...notes]),
  };
}
