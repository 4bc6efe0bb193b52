import type { SourceHistory } from '../history/source-history';
import { learningOf, type Mapping } from '../mapping/mapping';
import { sourcesInBuildInfo } from '../support/build-info';
import { remember } from '../support/collections';
import { haveSameBytes, textOf } from '../support/disk';
import type { VerdictContext } from './context';
import type { PossibleSource } from './possible-sources';
import type { Proved } from './proof';
import type { Unmatched } from './unmatched';

/** One kind of record that today's build would not write a file from this source. It is set up once for a plan. */
type Prover = (context: VerdictContext) => (possible: PossibleSource<Mapping>, file: Unmatched) => Proved | undefined;

/** `src/a.ts` exists, but the config once wrote `dist/a.js.map` and no longer does, and the last build passed it over. */
const notBuilt: Prover =
  ({ show }) =>
  ({ mapping, source }, { file }) => {
    const learned = learningOf(mapping);
    const outdated = learned?.outdated?.get(file);
    if (outdated?.source !== source) return undefined;
    const { builtAs, from = learned?.from === 'former-root' ? 'layout' : 'git' } = outdated;
    return {
      proof: { from, change: 'not-built', builtAs },
      reason: builtAs
        ? `${show(source)} is now built as ${show(builtAs)}`
        : `the build no longer writes this file for ${show(source)}`,
    };
  };

/** `lib/a.js` is built from `dist/a.js`. What proves the one stale proves the other. */
const orphanedSource: Prover =
  ({ sources, show }) =>
  ({ source, isCopy }, { file }) => {
    const { proof, reason } = sources.orphanAt(source) ?? {};
    if (!proof || proof.change === 'not-built' || (isCopy && !haveSameBytes(source, file))) return undefined;
    return { proof, reason: `it is made from ${show(source)}, and ${reason}` };
  };

export function whatHappened(history: SourceHistory, show: (file: string) => string): string {
  const { change, commit, isPending, renamedTo = '', branch = '' } = history;
  if (change === 'other-branch') return `exists only on branch ${branch}`;
  if (change === 'stashed') return 'exists only in a stash';
  const event = change === 'renamed' ? `was renamed to ${show(renamedTo)}` : 'was deleted';
  if (commit !== undefined) return `${event} in ${commit.slice(0, 7)}`;
  return isPending ? `${event} (not committed yet)` : 'is in the git history, but not in this checkout';
}

/** `tsc` prints the JSON that it copies anew, and other builds minify it. */
function isReprinted(file: string, original: string | undefined): boolean {
  const compact = (text: string) => JSON.stringify(JSON.parse(text.trim()));
  try {
    return original !== undefined && compact(original) === compact(textOf(file));
  } catch {
    return false;
  }
}

/** Git had the source. A copy must also have the bytes of one of its versions. */
const git: Prover =
  ({ history, versions, show }) =>
  ({ source, isCopy }, { file, hasBytesOf }) => {
    const past = history.historyOf(source);
    if (!past || (isCopy && !hasBytesOf(past.blobs) && !isReprinted(file, versions.lastTextOf(source))))
      return undefined;
    const { change, commit, renamedTo, branch } = past;
    return {
      proof: { from: 'git', change, commit, renamedTo, branch },
      reason: `${show(source)} ${whatHappened(past, show)}`,
    };
  };

/** The file's own map, or a companion's, names the source. */
const sourceMap: Prover =
  ({ sources, show }) =>
  ({ source, mapping, isInMap, isOffLayout }) => {
    if (!isInMap || isOffLayout || mapping.kind === 'declared') return undefined;
    // A generated source stays behind when its package is deleted.
    const lost = sources.exists(source) ? `the package ${show(mapping.home)}` : undefined;
    return {
      proof: { from: 'source-map', change: lost ? 'not-built' : 'deleted' },
      reason: lost ? `${lost} was deleted or moved` : `${show(source)} was deleted or moved (the source map names it)`,
    };
  };

/** The build info of the last `tsc` run lists the source. */
const buildInfo: Prover = ({ show }) => {
  const known = new Map<string, ReturnType<typeof sourcesInBuildInfo>>();
  return ({ source, isCopy, mapping }) => {
    const file = isCopy || mapping.kind === 'declared' ? undefined : mapping.buildInfo;
    if (file === undefined || !remember(known, file, () => sourcesInBuildInfo(file))?.(source)) return undefined;
    const reason = `${show(source)} was deleted or moved (${show(file)} lists it)`;
    return { proof: { from: 'build-info', change: 'deleted' }, reason };
  };
};

/** The running watcher or editor saw the source. It did not see the bytes, so it proves no copy. */
const watcher: Prover =
  ({ seen, show }) =>
  ({ source, isCopy }) => {
    if (isCopy || !seen?.has(source)) return undefined;
    const reason = `${show(source)} was deleted or moved while Clean Dest was running`;
    return { proof: { from: 'watcher', change: 'deleted' }, reason };
  };

/** The one that can say most comes first. */
const PROVERS = [notBuilt, orphanedSource, git, sourceMap, buildInfo, watcher];

/** Makes the search for the first of a file's possible sources that some record bears out. */
export function proofFinder(context: VerdictContext) {
  const provers = PROVERS.map((prover) => prover(context));
  const orderOf = ({ source }: PossibleSource<Mapping>) =>
    context.history.historyOf(source)?.order ?? Number.MAX_SAFE_INTEGER;
  return (unmatched: Unmatched): (Proved & { readonly possible: PossibleSource<Mapping> }) | undefined => {
    // In a deleted package, no source counts as there.
    const isLost = ({ mapping, source }: PossibleSource<Mapping>) =>
      !context.sources.exists(source) ||
      learningOf(mapping)?.from === 'deleted-package' ||
      learningOf(mapping)?.outdated?.has(unmatched.file);
    // Of several sources that git once had, the last to leave is the one that was built.
    const lost = unmatched.possible.filter(isLost).sort((first, second) => orderOf(first) - orderOf(second));
    for (const prove of provers) {
      for (const possible of lost) {
        const proved = prove(possible, unmatched);
        if (proved) return { possible, ...proved };
      }
    }
    return undefined;
  };
}
