import type { VerdictContext } from '../evidence/context';
import type { Unmatched } from '../evidence/unmatched';
import { remember } from '../support/collections';
import { causeOf, type Problem } from '../support/problems';
import { askAboutFormerNames, askAboutSources, askAboutVersions } from './ask-git';
import type { Candidate } from './candidate';
import { decider, decisionFor } from './decide';
import { FINDERS } from './kinds';
import { misnamed } from './kinds/misnamed';
import { unsureUserOf } from './rules/referred-to';
import { screen } from './screen';
import type { Decision } from './verdict';

export interface Entry {
  readonly file: string;
  readonly isLink: boolean;
}

/** Gathers the evidence on some files, and has each group of them decided once. */
export async function judge(entries: readonly Entry[], context: VerdictContext) {
  const { history, pacer, usedByUnsure } = context;
  const decisions = new Map<string, Decision>();
  const errors: Problem[] = [];

  /** Does the work for each item. A file for which it fails gets an error, and no verdict. */
  async function forEach<T extends { file: string }>(items: readonly T[], work: (item: T) => void | Promise<void>) {
    for (const item of items) {
      if (pacer.isDue()) await pacer.pause();
      try {
        await work(item);
      } catch (error) {
        if (!(error instanceof Error) || error.name === 'AbortError') throw error;
        decisions.delete(item.file);
        errors.push({ path: item.file, message: `could not be checked, and is kept: ${causeOf(error)}.` });
      }
    }
  }

  const unmatched: Unmatched[] = [];
  const members: { file: string; candidate: Candidate }[] = [];
  await forEach(entries, async ({ file, isLink }) => {
    const found = await screen(file, isLink, context);
    if ('output' in found) members.push({ file, candidate: misnamed(found) });
    else if ('verdict' in found) decisions.set(file, found);
    // Git reads its index while the other files are looked at. A failure is met again below.
    else if (unmatched.push(found) === 1) history.open([file]).catch(() => undefined);
  });

  await askAboutFormerNames(
    members.map(({ candidate }) => candidate),
    context,
  );

  const finders = FINDERS.map((finder) => finder(context));
  const groups = new Map<string, Candidate>();
  await forEach(await askAboutSources(unmatched, context), (each) => {
    const found = finders.reduce<Candidate | undefined>((taken, find) => taken ?? find(each), undefined);
    if (!found) throw new Error('no kind of staleness takes it');
    const key = [found.kind, found.mapping.destRoot, found.reason, found.source, ...found.files].join('\0');
    members.push({ file: each.file, candidate: remember(groups, key, () => found) });
  });
  await askAboutVersions([...groups.values()], context);

  // An unsure file may be live, and then so is what it refers to. That is asked again until no more become unsure.
  const decide = decider(context);
  const read = new Set<string>();
  for (let open = members; open.length > 0;) {
    const decided = new Map<Candidate, Promise<Decision>>();
    await forEach(open, async ({ file, candidate }) => {
      const decision = await remember(decided, candidate, () => decide(candidate));
      decisions.set(file, decisionFor(file, candidate, decision, context));
    });
    const inferred = members.filter(
      ({ file, candidate }) => candidate.kind === 'no-source' && decisions.get(file)?.verdict === 'orphan',
    );
    const isUnread = ({ file }: Entry) => decisions.get(file)?.verdict === 'unsure' && !read.has(file);
    const unread = inferred.length > 0 ? entries.filter(isUnread) : [];
    await forEach(unread, ({ file }) => {
      read.add(file);
      usedByUnsure.read(file);
    });
    open = unread.length > 0 ? inferred.filter(({ candidate }) => unsureUserOf(candidate, context)) : [];
  }
  return { decisions, errors };
}
