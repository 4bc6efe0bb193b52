import type { VerdictContext } from '../evidence/context';
import type { OutputGroup } from '../evidence/output-group';
import type { PossibleSource } from '../evidence/possible-sources';
import type { Proof } from '../evidence/proof';
import type { Unmatched } from '../evidence/unmatched';
import type { DeclaredMapping, DiscoveredMapping, Mapping } from '../mapping/mapping';

/** Why files may be stale. */
export type Kind =
  /** No source explains it under a mapping that the user declared. */
  | 'declared'
  /** A record shows that its source was deleted. */
  | 'source-gone'
  /** Its source exists, and the build no longer writes it. */
  | 'not-built'
  | 'package-gone'
  /** It is the build info of a project that is gone. */
  | 'left-build-info'
  /** It is a source's only output, in another letter case. */
  | 'misnamed'
  /** It is a bundler's hashed file, and nothing in use names it. */
  | 'replaced'
  /** It is named as a generator names its outputs, and has no source. */
  | 'generated'
  /** A page of a site, whose address no source has or is known to have had. */
  | 'old-page'
  /** It is of a kind that the build writes, and nothing shows that it ever had a source. */
  | 'no-source'
  /** The same for a kind that no build is known to write, such as `dist/logo.svg`. */
  | 'foreign';

type MappingOf<K> = K extends 'declared' ? DeclaredMapping : K extends 'misnamed' ? Mapping : DiscoveredMapping;

/** A group of files that share a verdict, the source that they may have come from, and why they may be stale. */
export interface Candidate<K extends Kind = Kind> extends OutputGroup, PossibleSource<MappingOf<K>> {
  readonly kind: K;
  readonly proof?: Proof;
  /** Set when the cure is not to remove the file, but to give it this path. */
  readonly renameTo?: string;
  /** What the user is told if no rule objects. */
  readonly reason: string;
  /** All the sources that it may have had. */
  readonly possible: readonly PossibleSource<Mapping>[];
}

/** One kind of staleness. It is set up once for a plan, and asked about each file that no earlier kind has taken. */
export type CandidateFinder = (context: VerdictContext) => (file: Unmatched) => Candidate | undefined;

/** The kinds that have a proof. */
export const PROVED = ['source-gone', 'not-built', 'package-gone'] as const;
/** The kinds that a discovered or learned mapping may remove. */
export const REMOVABLE = [...PROVED, 'no-source'] as const;

/** A candidate under a discovered or learned mapping. */
export type Discovered = Candidate<Exclude<Kind, 'declared' | 'replaced' | 'misnamed' | 'left-build-info'>>;
