import { isAmongSources, learningOf, type Mapping } from '../mapping/mapping';
import { modifiedMs } from '../support/disk';
import { isWithin, stemOf } from '../support/paths';
import { type Family, namesSource } from './family';
import type { Inquiry } from './inquiry';
import type { Lead } from './leads';
import type { Suspect } from './suspect';

/** A lead, with the maps that speak for or against it. */
export interface Claim extends Omit<Lead, 'mapping'>, Pick<Family, 'maps'> {
  readonly mapping: Mapping;
}

/** Whether the source is missing, or is no longer built as this file. In a deleted package, none counts as there. */
export function isLost({ mapping, source }: Claim, file: string, { sources }: Inquiry): boolean {
  const learned = learningOf(mapping);
  return !sources.exists(source) || learned?.from === 'deleted-package' || learned?.outdated?.has(file) === true;
}

/** The sources that a suspect may have had. Where a map names one, there is no need to guess. */
export function claimsOf(
  { file, leads }: Suspect,
  { project, sources }: Inquiry,
  familyOf: (lead: Lead, file: string) => Family,
): Claim[] {
  const built = leads.find(({ isCopy }) => !isCopy);
  const maps = built ? familyOf(built, file).maps : [];
  const claims = leads.map((lead) => ({ ...lead, maps: lead.isCopy ? [] : maps }));
  const named = claims.filter((claim) => namesSource(claim.maps, claim.source));
  if (named.length > 0) return [...claims.filter(({ isCopy }) => isCopy), ...named];
  if (!built || isAmongSources(built.mapping)) return claims;

  // After a change of layout a map names a source that today's mapping does not lead to. Only git can vouch for that.
  const elsewhere = maps
    .flatMap((map) => (map.length === 1 ? (map[0]?.paths ?? []) : []))
    .filter((source) => stemOf(source) === stemOf(built.source) && isWithin(project.cwd, source))
    .filter((source) => !isWithin(built.mapping.destRoot, source) && !sources.exists(source));
  return [...elsewhere.slice(0, 1).map((source) => ({ ...built, source, maps: [] })), ...claims];
}

/** Puts to git, in a few calls, all that the verdicts on these suspects will need to know. */
export async function askGit(
  asked: readonly { readonly suspect: Suspect; readonly claims: readonly Pick<Claim, 'source' | 'isCopy'>[] }[],
  { history, sources, writers }: Inquiry,
): Promise<void> {
  await history.open(asked.map(({ suspect }) => suspect.file));
  const questions = asked.map(({ suspect, claims }) => {
    const lost = claims.filter(({ source }) => !sources.exists(source));
    const built = new Set(lost.filter(({ isCopy }) => !isCopy).map(({ source }) => source));
    return {
      suspect,
      built,
      files: lost.map(({ source }) => source),
      accepts: (source: string, { blobs }: { blobs: readonly string[] }) =>
        built.has(source) || suspect.hasBytesOf(blobs),
    };
  });
  await history.ask(questions.filter(({ files }) => files.length > 0));

  const found = questions.flatMap(({ suspect, files, built }) =>
    files.flatMap((source) => {
      const past = suspect.declared.length === 0 && history.pastOf(source);
      return past ? { suspect, source, isUnmatched: !built.has(source) && !suspect.hasBytesOf(past.blobs) } : [];
    }),
  );
  const unmatched = found.filter(({ source, isUnmatched }) => isUnmatched && source.endsWith('.json'));
  await history.askTexts(unmatched.map(({ source }) => source));
  await history.askAbsence(
    found
      .filter(({ suspect }) => suspect.discovered.some((mapping) => writers.mayShare(mapping)))
      .map(({ suspect, source }) => ({ file: source, timeMs: modifiedMs(suspect.file) ?? 0 })),
  );
  const tracked = found.filter(({ suspect }) => history.isTracked(suspect.file));
  await history.askLastBuilt(tracked.map(({ suspect, source }) => ({ output: suspect.file, source })));
}
