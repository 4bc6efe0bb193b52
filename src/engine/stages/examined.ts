import type { Root } from '../evidence/chunks/marks';
import type { DeclaredMapping, Project } from '../mapping/mapping';
import type { Records } from '../mapping/records';
import type { Scan } from '../scan/scan';
import type { SeenSources } from '../scan/seen-sources';
import { unique } from '../support/collections';
import type { ListingCache } from '../support/listing-cache';
import type { Problem } from '../support/problems';
import type { Decision, Finding } from '../verdict/verdict';

export interface StageOptions {
  readonly listings: ListingCache;
  readonly signal?: AbortSignal;
  readonly seen?: SeenSources;
  /** Made on first use, since declared mappings on a clean tree need none. */
  readonly recordsOf: () => Records;
}

/** Some decisions, and the orphans and unsure files among them. */
export interface Judged {
  readonly decisions: ReadonlyMap<string, Decision>;
  readonly orphans: Finding[];
  readonly unsure: Finding[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** What the stages have found so far. There is a decision on each file that the scan did not match with a source. */
export interface Examined extends Judged, Pick<Scan, 'checked' | 'buildInfos' | 'unmatched'> {
  /** With the mappings that were learned. */
  readonly project: Project;
  /** The declared mappings under which no file has a source. */
  readonly refused: ReadonlySet<DeclaredMapping>;
  /** The pages, manifests and scripts that were seen to name hashed chunks. */
  readonly chunkRoots?: readonly Root[];
}

export const nothingJudged = (): Judged => ({
  decisions: new Map(),
  orphans: [],
  unsure: [],
  errors: [],
  warnings: [],
});

/** Adds a later stage's decisions, each in place of any earlier one on its file. */
export function withJudged(examined: Examined, judged: Judged): Examined {
  const standing = (findings: readonly Finding[]) => findings.filter(({ path }) => !judged.decisions.has(path));
  return {
    ...examined,
    decisions: new Map([...examined.decisions, ...judged.decisions]),
    buildInfos: examined.buildInfos.filter((file) => !judged.decisions.has(file)),
    orphans: [...standing(examined.orphans), ...judged.orphans],
    unsure: [...standing(examined.unsure), ...judged.unsure],
    errors: [...examined.errors, ...judged.errors],
    warnings: unique([...examined.warnings, ...judged.warnings]),
  };
}
