import { once } from '../support/collections';
import { textOf } from '../support/disk';
import { type DeclaredMapping, type DiscoveredMapping, isAmongSources } from '../mapping/mapping';
import { blobTest } from '../history/blob-ids';
import { isCandidate } from '../scan/candidates';
import { isWithin } from '../support/paths';
import type { Inquiry } from './inquiry';
import type { Lead } from './leads';
import { mapAddressIn } from '../support/source-map';
import { basesOf } from './live/twins';
import type { Verdict } from './verdict';

/** A file that is not live, and that some mapping may remove. */
export interface Suspect {
  readonly file: string;
  /** The mappings that may remove it, innermost first. A declared one overrules the others. */
  readonly declared: readonly DeclaredMapping[];
  readonly discovered: readonly DiscoveredMapping[];
  readonly leads: readonly Lead[];
  /** Whether its bytes, or those of its base if it is a twin, are those of one of these git blobs. */
  readonly hasBytesOf: (blobs: readonly string[]) => boolean;
}

const NO_CANDIDATE = 'dot files, build info, node_modules and files outside the chosen patterns are never removed';

export const AMONG_SOURCES = 'it is in a source folder, and nothing shows that it is an output';

/** Most scripts among the sources are hand-written, and those need no question to git. */
async function mayBeOutput(mapping: DiscoveredMapping, file: string, { ignores, surveyOf }: Inquiry): Promise<boolean> {
  if (file.endsWith('.map') || ignores.ignoredPart(file) !== undefined) return true;
  if (mapAddressIn(textOf(file.replace(/\.d\.([cm]?)ts$/, '.$1js'))) !== undefined) return true;
  const [live] = (await surveyOf(mapping)).built.flatMap(({ outputs }) => outputs);
  return live !== undefined && ignores.ignoredPart(live.file) === undefined;
}

/** The suspect, or the verdict on a file that is none. */
export async function suspectOf(file: string, isLink: boolean, inquiry: Inquiry): Promise<Suspect | Verdict> {
  const covering = inquiry.coveringOf(file);
  if (covering.length === 0) return { verdict: 'skipped', reason: 'it is not in an output folder' };
  const listing = covering.filter((mapping) => isCandidate(mapping, file));
  if (listing.length === 0) return { verdict: 'skipped', reason: NO_CANDIDATE, mapping: covering[0] };

  const declared = listing.filter((mapping) => mapping.kind === 'declared');
  const discovered: DiscoveredMapping[] = [];
  for (const mapping of declared.length > 0 ? [] : listing.filter((each) => each.kind === 'discovered')) {
    if (!isAmongSources(mapping) || (!isLink && (await mayBeOutput(mapping, file, inquiry)))) discovered.push(mapping);
  }
  if (declared.length + discovered.length === 0)
    return { verdict: 'skipped', reason: AMONG_SOURCES, mapping: listing[0] };
  if (isLink && declared.length === 0) {
    const mapping = discovered.find(({ learned }) => !learned);
    return { verdict: mapping ? 'unsure' : 'skipped', reason: 'it is a link, and compilers write none', mapping };
  }
  // A file with a compiler's marks is no copy from outside the sources, and each lead is one more path for git to follow.
  const isCompiled = /\.(map|d\.[cm]?ts)$/.test(file) || inquiry.sources.exists(`${file}.map`);
  const isNear = ({ mapping, source }: Lead) => mapping.sourceRoots.some((root) => isWithin(root, source));
  const tests = once(() => [file, ...basesOf(file)].map(blobTest));
  return {
    file,
    declared,
    discovered,
    leads: inquiry.leadsOf(discovered, file).filter((lead) => !isCompiled || isNear(lead)),
    hasBytesOf: (blobs) => tests().some((test) => test(blobs)),
  };
}
