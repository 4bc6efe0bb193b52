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
import { decisionIfLive, screen } from './screen';
import type { Decision } from './verdict';

interface Member {
  readonly file: string;
  readonly candidate: Candidate;
}

/** The evidence on so many files is held at a time, which keeps the memory of a large tree small. */
const STEP_SIZE = 200;
/** Those that git may know of wait for each other, since each batch of them costs a walk through the history. */
const FILES_PER_WALK = 5000;

/** Gathers the evidence on some files, of which `links` are links, and has each group of them decided once. */
export async function judge(files: readonly string[], links: ReadonlySet<string>, context: VerdictContext) {
  const { history, pacer, usedByUnsure } = context;
  const decisions = new Map<string, Decision>();
  const errors: Problem[] = [];

  /** Does the work for each item. A file for which it fails gets an error, and no verdict. */
  async function forEach<T extends string | { file: string }>(
    items: readonly T[],
    work: (item: T) => void | Promise<void>,
  ) {
    for (const item of items) {
      if (pacer.isDue()) await pacer.pause();
      try {
        await work(item);
      } catch (error) {
        if (!(error instanceof Error) || error.name === 'AbortError') throw error;
        const file = typeof item === 'string' ? item : item.file;
        decisions.delete(file);
        errors.push({ path: file, message: `could not be checked, and is kept: ${causeOf(error)}.` });
      }
    }
  }

  const finders = FINDERS.map((finder) => finder(context));
  const decide = decider(context);
  const alike = new Map<string, Decision>();
  /** The orphans that no proof stands behind. */
  let inferred: Member[] = [];

  async function decideAll(members: readonly Member[]): Promise<void> {
    const decided = new Map<Candidate, Promise<Decision>>();
    await forEach(members, async ({ file, candidate }) => {
      const decision = decisionFor(
        file,
        candidate,
        await remember(decided, candidate, () => decide(candidate)),
        context,
      );
      // The many foreign files of a folder share one decision, which saves memory.
      const key =
        candidate.kind === 'foreign' && !decision.source
          ? `${candidate.mapping.destRoot}${JSON.stringify(decision.rules)}`
          : undefined;
      decisions.set(file, key === undefined ? decision : remember(alike, key, () => decision));
      if (candidate.kind === 'no-source' && decision.verdict === 'orphan') inferred.push({ file, candidate });
    });
  }

  async function judgeBatch(unmatched: readonly Unmatched[]): Promise<void> {
    const groups = new Map<string, Candidate>();
    const members: Member[] = [];
    await forEach(await askAboutSources(unmatched, context), (each) => {
      const found = finders.reduce<Candidate | undefined>((taken, find) => taken ?? find(each), undefined);
      if (!found) throw new Error('no kind of staleness takes it');
      const key = [found.kind, found.mapping.destRoot, found.reason, found.source, ...found.files].join('\0');
      members.push({ file: each.file, candidate: remember(groups, key, () => found) });
    });
    await askAboutVersions([...groups.values()], context);
    await decideAll(members);
    context.forgetGroups();
  }

  // Every present source is found before any proof is asked for.
  const open: string[] = [];
  const renamed: Member[] = [];
  await forEach(files, (file) => {
    const found = decisionIfLive(file, links.has(file), context);
    if (!found) open.push(file);
    else if ('output' in found) renamed.push({ file, candidate: misnamed(found) });
    else decisions.set(file, found);
  });
  await askAboutFormerNames(
    renamed.map(({ candidate }) => candidate),
    context,
  );
  await decideAll(renamed);
  const forGit: Unmatched[] = [];
  const others: Unmatched[] = [];
  for (let start = 0; start < open.length; start += STEP_SIZE) {
    await forEach(open.slice(start, start + STEP_SIZE), async (file) => {
      const found = await screen(file, links.has(file), context);
      if ('verdict' in found) decisions.set(file, found);
      else if (!found.possible.some(({ source }) => history.mayHaveHad(source))) others.push(found);
      // Git reads its index while the other files are looked at. A failure is met again below.
      else if (forGit.push(found) === 1) history.open([file]).catch(() => undefined);
    });
    if (others.length > 0) await judgeBatch(others.splice(0));
    if (forGit.length >= FILES_PER_WALK) await judgeBatch(forGit.splice(0));
  }
  await judgeBatch(forGit);

  // An unsure file may be live, and then so is what it refers to. That is asked again until no more become unsure.
  const isUnsure = (file: string) => decisions.get(file)?.verdict === 'unsure';
  for (let unread = files.filter(isUnsure); unread.length > 0 && inferred.length > 0;) {
    await forEach(unread, (file) => usedByUnsure.read(file));
    const used = new Set(inferred.filter(({ candidate }) => unsureUserOf(candidate, context)));
    inferred = inferred.filter((member) => !used.has(member));
    await decideAll([...used]);
    unread = [...used].map(({ file }) => file).filter(isUnsure);
  }
  return { decisions, errors };
}
