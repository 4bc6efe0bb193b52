import type { DiscoveredMapping, Mapping, Project } from '../mapping/mapping';
import type { Records } from '../mapping/records';
import type { SeenSources } from '../scan/seen-sources';
import { once } from '../support/collections';
import type { Pacer } from '../support/pacer';
import type { Stamps } from '../support/stamps';
import type { Family } from './family';
import type { Lead } from './leads';
import type { Sources } from './live/sources';
import type { Survey } from './reading/survey';
import type { Verdict } from './verdict';

/** What each step of a verdict may use, for the length of one plan. */
export interface Inquiry extends Records {
  readonly project: Project;
  readonly sources: Sources;
  readonly stamps: Stamps;
  readonly seen?: SeenSources;
  readonly pacer: Pacer;
  /** The mappings whose destination holds a file, innermost first. */
  readonly coveringOf: (file: string) => readonly Mapping[];
  readonly leadsOf: (mappings: readonly DiscoveredMapping[], file: string) => Lead[];
  readonly surveyOf: (mapping: DiscoveredMapping) => Promise<Survey>;
  /** A path as reasons spell it. */
  readonly show: (file: string) => string;
}

/** Why a family stays. A bare reason makes it unsure; a verdict may keep it off the list. */
type Objection = string | Pick<Verdict, 'verdict' | 'reason'> | undefined;

/** One reason to keep a family. It is set up once for a plan, so what it remembers lasts no longer than that. */
export type Check = (inquiry: Inquiry) => (family: Family) => Objection | Promise<Objection>;

/** Asks the checks in their order, and gives the first objection. One that settles the matter comes before one that is unsure. */
export function firstOf(checks: readonly Check[], inquiry: Inquiry): (family: Family) => Promise<Verdict | undefined> {
  const prepared = once(() => checks.map((check) => check(inquiry)));
  return async (family) => {
    let unsure: Verdict | undefined;
    for (const check of prepared()) {
      const answer = check(family);
      const objection = answer instanceof Promise ? await answer : answer;
      if (typeof objection === 'object') return { ...objection, mapping: family.mapping };
      if (objection !== undefined) unsure ??= { verdict: 'unsure', reason: objection, mapping: family.mapping };
    }
    return unsure;
  };
}
