import path from 'node:path';
import { type DiscoveredMapping, isAmongSources } from '../mapping/mapping';
import { remember } from '../support/collections';
import { EVIDENCE } from './evidence';
import { type Family, familyOf } from './family';
import type { Inquiry } from './inquiry';
import { surveyor } from './survey';
import type { Verdict } from './verdict';

interface Ruling extends Verdict {
  readonly family?: Family;
}

/** A discovered mapping is a guess, so a file is an orphan only when it has an output's shape and nothing speaks for it. */
export function discoveredJudge(
  inquiry: Inquiry,
): (mappings: readonly DiscoveredMapping[], file: string) => Promise<Verdict> {
  const surveyOf = surveyor(inquiry);
  const checks = EVIDENCE.map((evidence) => evidence({ ...inquiry, surveyOf }));
  /** Rulings on the companions that have not had their turn yet. */
  const pending = new Map<DiscoveredMapping, Map<string, Ruling>>();

  async function ruleOn(family: Family): Promise<Ruling> {
    const { mapping, source } = family;
    for (const check of checks) {
      const reason = await check(family);
      if (reason !== undefined) return { verdict: 'unsure', reason, mapping, family };
    }
    return {
      verdict: 'orphan',
      reason: `${inquiry.show(source)} is gone`,
      source,
      mapping,
      family,
      isInferred: !family.isProved,
    };
  }

  async function rule(mapping: DiscoveredMapping, file: string): Promise<Ruling> {
    const rulings = remember(pending, mapping, () => new Map<string, Ruling>());
    const known = rulings.get(file);
    if (known && rulings.delete(file)) return known;

    const family = familyOf(mapping, file, inquiry);
    if (isAmongSources(mapping) && !family?.isProved) {
      const reason = 'it stands among the sources, and no source map shows it to be an output';
      return { verdict: 'skipped', reason, mapping };
    }
    if (!family) {
      const kind = path.extname(file) === '' ? 'such file' : `${path.extname(file)} file of this kind`;
      return {
        verdict: 'unsure',
        reason: `${mapping.compiler} writes no ${kind}, so it may be copied or generated`,
        mapping,
      };
    }
    const ruling = await ruleOn(family);
    for (const member of family.members) if (member !== file) rulings.set(member, ruling);
    return ruling;
  }

  return async (mappings, file) => {
    const rulings: Ruling[] = [];
    for (const mapping of mappings) rulings.push(await rule(mapping, file));
    // One mapping that proves the file is enough, but an outer destination needs a source map to overrule an inner one.
    const innermost = rulings.find(({ family }) => family);
    const orphans = rulings.filter(({ verdict }) => verdict === 'orphan');
    const ruling =
      orphans.find(({ family }) => family?.isProved) ??
      orphans.find(({ mapping }) => mapping?.destRoot === innermost?.mapping?.destRoot) ??
      innermost ??
      rulings.find(({ verdict }) => verdict === 'unsure') ??
      rulings[0];
    return ruling ?? { verdict: 'skipped', reason: 'no mapping cleans its folder' };
  };
}
