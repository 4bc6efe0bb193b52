import type { VerdictContext } from '../evidence/context';
import { type Unmatched, unmatchedOf } from '../evidence/unmatched';
import { type DiscoveredMapping, isAmongSources, isGenerator, learningOf, type Mapping } from '../mapping/mapping';
import { isCandidate, whyNoCandidate } from '../scan/candidates';
import { textOf } from '../support/disk';
import { mapAddressIn } from '../support/source-map';
import type { Misnamed } from './kinds/misnamed';
import { whyNotGenerated } from './screen-generated';
import { AMONG_SOURCES, type Decision } from './verdict';

/** A verdict that one look settles, before there is a candidate. */
export function settled(rule: string, decision: Omit<Decision, 'rules'>): Decision {
  return { ...decision, rules: [{ rule, answer: 'objection', reason: decision.reason }] };
}

/** The decision on a file that has a source or is ignored. */
export function decisionIfLive(
  file: string,
  isLink: boolean,
  { live }: VerdictContext,
): Decision | Misnamed | undefined {
  const found = live.explain(file, isLink);
  if (!found) return undefined;
  const { kind, reason, source, mapping, output } = found;
  if (source && mapping && output) return { file, reason, source, mapping, output };
  return settled(kind === 'ignored' ? 'ignored' : 'has-source', { verdict: 'live', reason, source, mapping });
}

/** Most scripts among the sources are hand-written, and those need no question to git. */
async function mayBeOutput(mapping: DiscoveredMapping, file: string, { ignores, surveyOf }: VerdictContext) {
  if (file.endsWith('.map') || ignores.ignoredPart(file) !== undefined) return true;
  if (mapAddressIn(textOf(file.replace(/\.d\.([cm]?)ts$/, '.$1js'))) !== undefined) return true;
  const [live] = (await surveyOf(mapping)).built.flatMap(({ outputs }) => outputs);
  return live !== undefined && ignores.ignoredPart(live.file) === undefined;
}

/** The decision on a file that is not live, and can be no candidate. Any other comes back with its possible sources. */
export async function screen(file: string, isLink: boolean, context: VerdictContext): Promise<Decision | Unmatched> {
  const skipped = (reason: string, mapping?: Mapping) => settled('is-output', { verdict: 'skipped', reason, mapping });
  const covering = context.coveringOf(file);
  const listing = covering.filter((mapping) => isCandidate(mapping, file));
  if (listing.length === 0) return skipped(whyNoCandidate(covering, file), covering[0]);

  const hasOwnFolder = !listing.every(isAmongSources);
  async function isOutputInPlace(mapping: Mapping) {
    if (mapping.kind === 'declared' || isGenerator(mapping)) return true;
    // A tsconfig with no `outDir` may only check types. It has no say in the `lib` that another build writes.
    if (hasOwnFolder && (await context.surveyOf(mapping)).built.length === 0) return false;
    return mayBeOutput(mapping, file, context);
  }
  const mappings: Mapping[] = [];
  for (const mapping of listing) {
    if (!isAmongSources(mapping) || (!isLink && (await isOutputInPlace(mapping)))) mappings.push(mapping);
  }
  if (isLink && mappings.length > 0 && mappings.every(({ kind }) => kind === 'discovered')) {
    const mapping = mappings.find((each) => !learningOf(each));
    const reason = 'it is a link, and compilers write none';
    return settled('is-output', { verdict: mapping ? 'unsure' : 'skipped', reason, mapping });
  }
  const unmatched = unmatchedOf(file, mappings, context);
  const reason = unmatched.possible.length > 0 ? whyNotGenerated(unmatched, context) : AMONG_SOURCES;
  return reason === undefined ? unmatched : skipped(reason, listing[0]);
}
