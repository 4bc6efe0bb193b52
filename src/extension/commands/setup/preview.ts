import { groupRules } from '../../../engine/mapping/declared/infer-file-map';
import { count, listed } from '../../../engine/support/format';
import { relativePath } from '../../../engine/support/paths';
import { plain, plainLines } from '../../text';
import { sampleOf } from '../confirmation';
import type { Choice, Proposal } from './proposal';

interface Context {
  readonly cleansOnSave: boolean;
  /** The output folder in the settings, if saving would replace it. */
  readonly replaces?: string;
  /** The bundler that writes the project's output, if one is known to. */
  readonly bundler?: string;
}

/** The question and the advice for folders that would probably cost live files. */
function alarmOf(going: number, total: number, { srcRoot, destRoot }: Choice, bundler: string | undefined) {
  const isMost = going > total / 2;
  const isBundle = bundler !== undefined && (going > 0 || total === 0);
  if (!isMost && !isBundle) return undefined;
  const risk = isMost ? `Most files in "${destRoot}" would` : `Files that are in use could`;
  const advice = isBundle
    ? `${bundler} bundles this project, and a bundle looks like orphans. Do not save these folders if it writes to "${destRoot}".`
    : `These files have no source of the same name in "${srcRoot}". Do not save these folders if a bundler or a script writes them.`;
  return { question: `${risk} be removed. Are these the right folders?`, advice };
}

/** The file map and the base pattern, in plain words. */
function fileMapLines({ choice, rules, foreign, plan }: Proposal): string[] {
  const { srcRoot, destRoot, fileMap = '', basePattern } = choice;
  const named = (endings: readonly string[]) => listed(endings.map((ending) => `name${ending}`));
  const builds = rules
    ? groupRules(rules).map(
        ({ sources, outputs }) => `${named(sources)} build${sources.length > 1 ? '' : 's'} ${named(outputs)}.`,
      )
    : [`${fileMap} says what each source builds.`];
  if (srcRoot === destRoot)
    return [...builds, 'Only these outputs are checked, and only with proof that the source is gone.'];
  const [example] = foreign;
  const scope = example
    ? `Other kinds of file, such as ${relativePath(plan.cwd, example.path)}, are left alone.`
    : `Any ${basePattern === undefined ? `file in "${destRoot}"` : `file that matches ${basePattern}`} with no source counts as an orphan.`;
  return [...builds, `A copy of a source stays. ${scope}`];
}

/** What a pair of folders would do, as the question that is asked before it is saved. */
export function previewOf(proposal: Proposal, { cleansOnSave, replaces, bundler }: Context) {
  const { plan, choice } = proposal;
  const { srcRoot, destRoot } = choice;
  const total = plan.checked.reduce((sum, { files }) => sum + files, plan.unchecked.length);
  const going = plan.orphans.length;
  const alarm = alarmOf(going, total, choice, bundler);
  const counts =
    total === 0
      ? `"${destRoot}" has no files yet. To see a preview, build the project first.`
      : `${count(total - going, 'file')} would stay and ${count(going, 'file')} would be removed${going > 0 ? ':' : '.'}`;
  const notes = [
    ...(plan.unsure.length > 0 ? [`Of those that stay, ${count(plan.unsure.length, 'file')} would need review.`] : []),
    ...(plan.errors.length > 0 ? ['Some files could not be checked. They are kept.'] : []),
    ...(replaces === undefined ? [] : [`This replaces the output folder "${replaces}" in your settings.`]),
    ...(alarm ? [alarm.advice] : []),
    cleansOnSave
      ? 'Clean on save is on, so your next save removes the orphans.'
      : 'Nothing is removed until you clean.',
  ];
  return {
    isAlarming: alarm !== undefined,
    message: plain(alarm?.question ?? `Use "${srcRoot}" as the source folder and "${destRoot}" as the output folder?`),
    detail: plainLines([
      'File map:',
      ...fileMapLines(proposal),
      '',
      counts,
      ...sampleOf([{ plan, files: plan.orphans }]),
      '',
      ...notes,
    ]),
  };
}
