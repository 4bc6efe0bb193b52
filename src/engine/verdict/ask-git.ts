import path from 'node:path';
import type { SourceHistory, Question } from '../history/source-history';
import { isAmongSources, learningOf } from '../mapping/mapping';
import type { Claim } from './claims';
import type { Inquiry } from './inquiry';
import type { Suspect } from './suspect';

/** A suspect, and the sources that it may have had. */
export interface Case {
  readonly suspect: Suspect;
  readonly claims: readonly Claim[];
}

/** What to ask git about a suspect: what became of those of its sources that are missing. */
export function questionOn(
  suspect: Suspect,
  claims: readonly Pick<Claim, 'mapping' | 'source' | 'isCopy'>[],
  { sources }: Inquiry,
): Question {
  // A generated source outlives its package, and an outdated output has had its source all along.
  const hasSource = claims.some(
    ({ mapping, source }) => (learningOf(mapping)?.from ?? 'mirror') !== 'mirror' && sources.exists(source),
  );
  const lost = hasSource ? [] : claims.filter(({ source }) => !sources.exists(source));
  return {
    files: lost.map(({ source }) => source),
    accepts: (file, { blobs }) =>
      lost.some(({ source, isCopy }) => source === file && !isCopy) || suspect.hasBytesOf(blobs),
  };
}

/** The commits that hold a committed output as its build last wrote it. */
function lastBuiltIn({ mapping }: Claim, file: string, past: SourceHistory | undefined): string[] {
  const { outdated, commit } = learningOf(mapping) ?? {};
  if (outdated?.has(file) && commit !== undefined) return [commit];
  if (past?.commit !== undefined) return [`${past.commit}^`, past.commit];
  return past?.isPending ? ['HEAD'] : [];
}

/** Asks what the proofs and doubts will need to know beyond that. Most runs need none of it. */
export async function askForDetails(
  cases: readonly Case[],
  { history, pacer, stamps, versions, writers }: Inquiry,
): Promise<void> {
  const inferred = cases.filter(({ suspect }) => suspect.declared.length === 0);
  const withPasts = await pacer.map(inferred, ({ suspect, claims }) =>
    claims
      .map(({ source, isCopy, mapping }) => {
        const past = history.historyOf(source);
        return past && { suspect, source, isCopy, mapping, past };
      })
      .filter((each) => each !== undefined),
  );
  const found = withPasts.flat();
  const reprinted = found.filter(
    ({ suspect, source, isCopy, past }) => isCopy && source.endsWith('.json') && !suspect.hasBytesOf(past.blobs),
  );
  const inPlace = found.filter(({ mapping }) => isAmongSources(mapping));
  await versions.askTexts([...reprinted, ...inPlace].map(({ source }) => source));
  const shared = found.filter(({ suspect }) => suspect.discovered.some((mapping) => writers.mayShare(mapping)));
  await versions.askAbsence(
    await pacer.map(shared, ({ suspect, source }) => ({
      file: source,
      // The file may have been built before `a.js` became `a.ts`.
      otherNames: () => suspect.leads.map((lead) => path.basename(lead.source)),
      timeMs: stamps.modifiedMs(suspect.file) ?? 0,
    })),
  );
  await versions.askBlobs(
    inferred
      .filter(({ suspect }) => history.isTracked(suspect.file))
      .map(({ suspect: { file }, claims }) => ({
        file,
        commits: claims.flatMap((claim) => lastBuiltIn(claim, file, history.historyOf(claim.source))),
      })),
  );
}
