import type { VerdictContext } from '../evidence/context';
import { isAmongSources, type Mapping } from '../mapping/mapping';
import { sourceNames } from '../mapping/rules';
import { isCandidate } from '../scan/candidates';
import { haveSameBytes, textOf } from '../support/disk';
import { below, childOf, fold, nameOf } from '../support/paths';
import { sourcesOfMap, sourcesPointedTo } from '../support/source-map';
import { type Misnamed, settled } from './screen';
import type { Decision } from './verdict';

/** The sources in the map of the file, or of the script that it goes with. */
function mappedSources(file: string) {
  const script = file.replace(/\.map$/, '').replace(/\.d\.([cm]?)ts$/, '.$1js');
  const pointedTo = sourcesPointedTo(script, textOf(script));
  return pointedTo.length > 0 ? pointedTo : sourcesOfMap(`${script}.map`);
}

/** How the source would have been spelt when the build gave the file its name. */
const formerSources = ({ rules, destRoot, sourceRoots }: Mapping, file: string) =>
  sourceNames(rules, below(destRoot, file)).flatMap((name) => sourceRoots.map((root) => childOf(root, name)));

/** With no map, whether the file is the build's. A hand-written `lib/Button.js` may stand beside an unbuilt `src/button.ts`. */
function isBuildsOwn({ file, mapping, source }: Misnamed, { history, ignores, writers }: VerdictContext): boolean {
  if (isAmongSources(mapping)) return false;
  if (mapping.kind === 'declared') return true;
  if (fold(nameOf(source)) === fold(nameOf(file))) return haveSameBytes(source, file);
  const isIgnored = ignores.ignoredPart(file) !== undefined && !history.isTracked(file);
  if (isIgnored && formerSources(mapping, file).some((former) => history.historyOf(former))) return true;
  return (isIgnored || history.reach(file) === 'outside-git') && !mapping.learned && writers.onlyCopy(mapping.home);
}

function decisionOn(misnamed: Misnamed, context: VerdictContext): Omit<Decision, 'rules'> {
  const { file, reason, mapping, source, output } = misnamed;
  const mapped = mappedSources(file);
  const isPartial = (each: string) => mapping.kind === 'discovered' && mapping.isPartial?.(each) === true;
  const own = mapped.filter(({ paths }) => !paths.some(isPartial));
  if (own.length > 1) return { verdict: 'skipped', reason: 'its map has several sources, so it is a bundle', mapping };
  const isMapped = own.some(({ paths }) => paths.some((each) => fold(each) === fold(source)));
  return isCandidate(mapping, file) && (isMapped || isBuildsOwn(misnamed, context))
    ? { verdict: 'unsure', reason, source, mapping, renameTo: output }
    : { verdict: 'unsure', reason: `${reason}; rename it if the build wrote it`, mapping };
}

/**
 * `dist/anchor.js` is the only output of `src/Anchor.ts`, so it is never removed. It is renamed if a build wrote it from
 * that source, since the next build will write over it.
 */
export async function decideMisnamed(all: readonly Misnamed[], context: VerdictContext): Promise<[string, Decision][]> {
  if (all.length === 0) return [];
  await context.history.ask(all.map(({ mapping, file }) => ({ files: formerSources(mapping, file) })));
  await context.history.open(all.map(({ file }) => file));
  return context.pacer.map(all, (each) => [each.file, settled('has-source', decisionOn(each, context))]);
}
