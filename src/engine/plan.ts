import path from 'node:path';
import { audit, hasBuildInfo } from './audit/audit';
import type { BrokenEntry, MissingOutput } from './audit/faults';
import type { Overlooked } from './audit/overlooked';
import { refuseUnknownOptions } from './config/known-options';
import type { Options } from './config/options';
import { type RemovalOptions, resolveSettings } from './config/resolve';
import type { Root } from './evidence/chunks/marks';
import { examine } from './examine';
import { bundlerOf } from './mapping/bundlers';
import { noOutputHasSource } from './mapping/declared/advice';
import { cleans, holdsChunks, type Mapping, type Project } from './mapping/mapping';
import { nothingFound } from './mapping/nothing-found';
import { loadProject } from './mapping/project';
import { countFiles } from './stages/counts';
import { isFolder, realPath } from './support/disk';
import { ListingCache } from './support/listing-cache';
import { Pacer } from './support/pacer';
import { byText } from './support/paths';
import { CleanDestError, type Problem } from './support/problems';
import type { SeenSources } from './scan/seen-sources';
import type { Decision, Finding, Unchecked } from './verdict/verdict';

export interface PlanOptions extends Options {
  /** The project's folder. The default is the current one. */
  readonly cwd?: string;
  /** When false, no mapping module and no git is run. */
  readonly trusted?: boolean;
  readonly signal?: AbortSignal;
  /** Remembers sources from one plan to the next, as proof that they were deleted. */
  readonly seen?: SeenSources;
}

/** A mapping as it is shown to people. */
export interface MappingSummary {
  readonly kind: 'declared' | 'discovered';
  /** Where it came from, in words. */
  readonly origin: string;
  /** Absolute. More than one when the root is not certain, and none for a bundler's hashed files. */
  readonly sourceRoots: readonly string[];
  readonly destRoot: string;
  /** False when it only keeps files live. */
  readonly cleans: boolean;
}

/** What a clean would do. Making one changes nothing. */
export interface Plan {
  readonly cwd: string;
  readonly mappings: readonly MappingSummary[];
  /** How many files were checked in each destination, sorted by path. One with none is left out. */
  readonly checked: readonly { readonly destination: string; readonly files: number }[];
  /** The files in the destinations that got no verdict, such as build info. Sorted by path. */
  readonly unchecked: readonly Unchecked[];
  /** Sorted by path. */
  readonly orphans: readonly Finding[];
  readonly unsure: readonly Finding[];
  /** Outputs that build info claims, and that are not there. */
  readonly missing: readonly MissingOutput[];
  /** Entries of package.json files that name a stale or missing output. */
  readonly brokenEntries: readonly BrokenEntry[];
  /** What could not be checked. The files concerned are kept. */
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** How the options and the config file say that files should go. */
  readonly removal: RemovalOptions;
  readonly verbose: boolean;
  /** @internal What `apply` needs to check each file again. */
  readonly basis: PlanBasis;
}

/** @internal */
export interface PlanBasis {
  readonly project: Project;
  readonly buildInfos: readonly string[];
  /** The decision on each file that the scan did not match with a source. `explain` prints these. */
  readonly decisions: ReadonlyMap<string, Decision>;
  /** The files that named hashed chunks. If one changes, the chunks must be judged again. */
  readonly chunkRoots: readonly Root[];
  readonly overlooked: readonly Overlooked[];
  /** Where each destination really lay. */
  readonly realDestinations: ReadonlyMap<string, string>;
}

/** @internal */
export function summaryOf(mapping: Mapping): MappingSummary {
  const { kind, origin, sourceRoots, destRoot } = mapping;
  return { kind, origin, sourceRoots, destRoot, cleans: cleans(mapping) };
}

/** Finds the orphans and the unsure files. Rejects with a `CleanDestError` on bad input or a refusal. */
export async function plan(options: PlanOptions = {}): Promise<Plan> {
  refuseUnknownOptions(options);
  const { signal, trusted: isTrusted = true } = options;
  const cwd = path.resolve(options.cwd ?? '');
  if (!isFolder(cwd)) throw new CleanDestError('is not a folder.', { path: cwd });
  const settings = resolveSettings(options, cwd);
  const listings = new ListingCache();
  const pacer = new Pacer(signal);
  const known = await loadProject(settings, { cwd, isTrusted, listings, pacer });
  if (known.mappings.some(hasBuildInfo)) listings.keepTaken();
  const result = await examine(known, { ...options, listings });
  const { project } = result;
  // A bundler copies a few files too. That is worth a mapping only when one of them is stale.
  const isBundled = () => result.orphans.length === 0 && bundlerOf(project) !== undefined;
  const counts = (mapping: Mapping) =>
    holdsChunks(mapping) ||
    (cleans(mapping) && !(mapping.kind === 'discovered' && mapping.emits.length === 0 && isBundled()));
  if (!known.mappings.some(cleans) && !project.mappings.some(counts) && project.errors.length === 0)
    throw nothingFound(project);

  const warnings = [...project.warnings, ...result.warnings];
  for (const mapping of result.refused) {
    const refusal = await noOutputHasSource(mapping, cwd, pacer);
    if (!mapping.isFound) throw refusal;
    warnings.push(refusal.problem);
  }

  // Each of these steps goes through all the findings.
  if (pacer.isDue()) await pacer.pause();
  const { overlooked, ...faults } = await audit(project, result, { listings, pacer });
  if (pacer.isDue()) await pacer.pause();
  const byPath = (first: Finding, second: Finding) => byText(first.path, second.path);
  const destinations = new Set([...result.orphans, ...result.unsure].map(({ destination }) => destination));
  return {
    cwd,
    mappings: project.mappings.map(summaryOf),
    ...countFiles(result, result.decisions, project.mappings),
    orphans: result.orphans.sort(byPath),
    unsure: result.unsure.sort(byPath),
    ...faults,
    errors: [...project.errors, ...result.errors],
    warnings,
    removal: settings.removal,
    verbose: settings.verbose,
    basis: {
      project,
      buildInfos: result.buildInfos,
      decisions: result.decisions,
      overlooked,
      chunkRoots: result.chunkRoots ?? [],
      realDestinations: new Map([...destinations].map((destination) => [destination, realPath(destination)])),
    },
  };
}
