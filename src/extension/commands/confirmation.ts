import type { Plan } from '../../engine/plan';
import { emptyOutcome } from '../../engine/removal/outcome';
import { describeFiles, mostlyEmptied } from '../../engine/summaries';
import { unique } from '../../engine/support/collections';
import { count } from '../../engine/support/format';
import { relativePath, showPath } from '../../engine/support/paths';
import type { Entry } from '../model/snapshot';
import { plain, plainLines } from '../text';

const NAMES_SHOWN = 8;

/** The files that one workspace folder is to lose. */
export interface Job {
  readonly name: string;
  readonly plan: Plan;
  readonly entries: readonly Entry[];
  /** The outputs that get their source's letter case, unless they are among the entries. */
  readonly misnamed: ReadonlySet<string>;
}

function fateOf({ plan }: Job): string {
  const { method, movedTo } = emptyOutcome(plan.removal);
  if (movedTo !== undefined) return `to ${showPath(plan.cwd, movedTo)}`;
  return method === 'trash' ? 'to the trash' : 'permanently';
}

interface Listed {
  readonly plan: Plan;
  readonly files: readonly { readonly path: string }[];
  readonly prefix?: string;
}

/** The first few names, one a line, and how many more there are. */
export function sampleOf(lists: readonly Listed[]): string[] {
  const names = lists
    .flatMap(({ plan, files, prefix = '' }) =>
      files.slice(0, NAMES_SHOWN).map(({ path }) => prefix + relativePath(plan.cwd, path)),
    )
    .slice(0, NAMES_SHOWN);
  const more = lists.reduce((sum, { files }) => sum + files.length, 0) - names.length;
  return more > 0 ? [...names, `… and ${count(more, 'more file')}`] : names;
}

/** Folders that were named by hand may hold a bundle, of which nearly every file looks like an orphan. */
function cautionsFor({ plan, entries }: Job): string[] {
  const orphans = entries.filter(({ isOrphan }) => isOrphan);
  return mostlyEmptied(plan, orphans).map(
    (folder) =>
      `This is most of "${relativePath(plan.cwd, folder)}". If a bundler or a script writes these files, cancel and check "srcRoot" and "destRoot".`,
  );
}

/** The one question that is asked before a clean. Where folders remove in different ways, it names the gravest. */
export function confirmationOf(jobs: readonly Job[], isMultiRoot: boolean) {
  const entries = jobs.flatMap((job) => job.entries);
  const files = describeFiles(entries, 'file');
  const fates = unique(jobs.map(fateOf));
  const isPermanent = fates.includes('permanently');
  const isTrash = fates.every((fate) => fate === 'to the trash');

  const names = sampleOf(
    jobs.map(({ name, plan, entries: files }) => ({ plan, files, prefix: isMultiRoot ? `${name}/` : '' })),
  );
  const unsure = entries.filter(({ isOrphan }) => !isOrphan).length;
  const notes = [
    ...(fates.length > 1 ? jobs.map((job) => `${job.name}: ${count(job.entries.length, 'file')} ${fateOf(job)}.`) : []),
    ...(unsure > 0 ? [`This includes ${count(unsure, 'file')} from "Needs review", which may still be in use.`] : []),
    ...jobs.flatMap(cautionsFor),
    isPermanent ? 'This cannot be undone.' : 'You can undo this.',
  ];
  const verb = isPermanent ? 'Delete' : 'Move';
  return {
    message: plain(fates.length > 1 ? `Remove ${files}?` : `${verb} ${files} ${fates.join('')}?`),
    detail: plainLines([...names, '', ...notes]),
    button: isPermanent ? 'Delete Permanently' : isTrash ? 'Move to Trash' : 'Move Files',
  };
}
