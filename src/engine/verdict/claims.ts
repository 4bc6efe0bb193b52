import { isAmongSources, learningOf, type Mapping } from '../mapping/mapping';
import { isWithin, stemOf } from '../support/paths';
import { type Family, namesSource } from './family';
import type { Inquiry } from './inquiry';
import type { Lead } from './leads';
import type { Suspect } from './suspect';

/** A lead, with the maps that speak for or against it. */
export interface Claim extends Omit<Lead, 'mapping'>, Pick<Family, 'maps'> {
  readonly mapping: Mapping;
  /** Set when today's mapping does not lead to the source. */
  readonly isOffLayout?: boolean;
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
  const claimOf = ({ mapping, source, stem, isCopy, isEmitted }: Lead): Claim => ({
    mapping,
    source,
    stem,
    isCopy,
    isEmitted,
    maps: isCopy ? [] : maps,
  });
  const named = leads.filter(({ isCopy, source }) => !isCopy && namesSource(maps, source));
  if (named.length > 0) return [...leads.filter(({ isCopy }) => isCopy), ...named].map(claimOf);
  const claims = leads.map(claimOf);
  if (!built || isAmongSources(built.mapping)) return claims;

  // After a change of layout a map names a source that today's mapping does not lead to. Only git can vouch for that.
  const elsewhere = maps
    .flatMap((map) => (map.length === 1 ? (map[0]?.paths ?? []) : []))
    .filter((source) => stemOf(source) === stemOf(built.source) && isWithin(project.cwd, source))
    .filter((source) => !isWithin(built.mapping.destRoot, source) && !sources.exists(source));
  return [...elsewhere.slice(0, 1).map((source) => ({ ...built, source, maps: [], isOffLayout: true })), ...claims];
}

/** The claims, and the same from before a source folder was renamed. */
export function withFormerNames(claims: readonly Claim[], { history, sources }: Inquiry): Claim[] {
  const earlier = claims.flatMap((claim) => {
    const source = history.formerNameOf(claim.source);
    return source === undefined || sources.exists(claim.source) ? [] : { ...claim, source, isOffLayout: true };
  });
  return [...claims, ...earlier];
}
