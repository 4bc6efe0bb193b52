import { askForDetails, type Case, questionOn } from './ask-git';
import { type Claim, claimsOf, withFormerNames } from './claims';
import { declaredRule } from './declared/rule';
import { doubter } from './doubts';
import { familyMaker } from './family';
import { inference } from './inference';
import type { Inquiry } from './inquiry';
import { hiddenSource } from './live/hidden';
import { Live } from './live/live';
import { prover } from './proofs';
import { type Suspect, suspectOf } from './suspect';
import type { Verdict } from './verdict';

export interface Entry {
  readonly file: string;
  readonly isLink: boolean;
}

const isOffLayout = (claim: Claim) => claim.isOffLayout === true;

/** Gives files their verdicts. It remembers what it has read, so it serves one plan only. */
export function openJudge(inquiry: Inquiry) {
  const { history, pacer } = inquiry;
  const live = new Live(inquiry);
  const suspects = new Set<string>();
  const familyOf = familyMaker(inquiry, (file) => !suspects.has(file) && live.verdictOn(file)?.verdict === 'live');
  const prove = prover(inquiry);
  const doubtOn = doubter(inquiry);
  const infer = inference(inquiry, familyOf);
  const declared = declaredRule(inquiry);

  /** The four steps, for a file whose source is not on disk. */
  async function decide({ suspect, claims }: Case): Promise<Verdict> {
    // 1. Is it live all the same?
    const hidden = hiddenSource(claims, inquiry);
    if (hidden) return hidden;
    // 2. Is there proof that its source was deleted?
    const proved = prove(claims, suspect);
    if (suspect.declared.length > 0) return declared.verdictOn(suspect, proved);
    // 4. With none, infer what can be inferred.
    if (proved?.claim.mapping.kind !== 'discovered') return infer(suspect);
    // 3. Does anything outweigh the proof?
    const { claim, proof, reason } = proved;
    const family = familyOf({ ...claim, mapping: proved.claim.mapping }, suspect.file, proof);
    const doubt = await doubtOn(family, suspect.file);
    const orphan: Verdict = { verdict: 'orphan', reason, source: claim.source, proof, mapping: claim.mapping };
    if (!doubt) return orphan;
    const doubted = { verdict: doubt.verdict, reason: `${reason}, but ${doubt.reason}` };
    return doubt.verdict === 'unsure' ? { ...orphan, ...doubted } : { ...doubted, mapping: claim.mapping };
  }

  const caseOf = (suspect: Suspect): Case => ({
    suspect,
    claims: suspect.declared.length > 0 ? declared.claimsOf(suspect) : claimsOf(suspect, inquiry, familyOf),
  });

  /** Each entry's verdict, or why it has none. Git is asked once, about all that the disk does not settle. */
  async function* verdictsOn(entries: readonly Entry[]): AsyncGenerator<[file: string, Verdict | Error]> {
    const open: Suspect[] = [];
    for (const { file, isLink } of entries) {
      if (pacer.isDue()) await pacer.pause();
      const found = await attempt(async () => live.verdictOn(file, isLink) ?? suspectOf(file, isLink, inquiry));
      if ('leads' in found) {
        // Git reads its index while the other files are looked at. A failure is met again below.
        if (open.length === 0) history.open([file]).catch(() => undefined);
        open.push(found);
      } else yield [file, found];
    }
    for (const { file } of open) suspects.add(file);
    const leadsOf = (suspect: Suspect) => (suspect.declared.length > 0 ? declared.claimsOf(suspect) : suspect.leads);
    await history.open(suspects);
    const questions = await pacer.map(open, (suspect) => questionOn(suspect, leadsOf(suspect), inquiry));
    // Git walks the history while the source maps are read.
    const [, read] = await Promise.all([history.ask(questions), pacer.map(open, caseOf)]);
    const cases = history.knowsMoves
      ? await pacer.map(read, ({ suspect, claims }) => ({ suspect, claims: withFormerNames(claims, inquiry) }))
      : read;
    const offLayout = cases.filter(({ claims }) => claims.some(isOffLayout));
    await history.ask(
      await pacer.map(offLayout, ({ suspect, claims }) => questionOn(suspect, claims.filter(isOffLayout), inquiry)),
    );
    await askForDetails(cases, inquiry);
    for (const each of cases) {
      if (pacer.isDue()) await pacer.pause();
      yield [each.suspect.file, await attempt(() => decide(each))];
    }
  }

  return { live, verdictsOn };
}

async function attempt<T>(work: () => Promise<T>): Promise<T | Error> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Error && error.name !== 'AbortError') return error;
    throw error;
  }
}
