import { cleans, type DiscoveredMapping, type Project } from '../mapping/mapping';
import { isBuildInfo } from '../scan/candidates';
import { unique } from '../support/collections';
import { listIfReadable } from '../support/disk';
import { Pacer } from '../support/pacer';
import { folderOf, isWithin } from '../support/paths';
import type { Finding } from '../verdict/verdict';
import { findBrokenEntries } from './entries';
import type { BrokenEntry, MissingOutput } from './faults';
import { findMissing } from './missing';

interface Judged {
  readonly orphans: readonly Finding[];
  readonly unsure: readonly Finding[];
  readonly checked: ReadonlyMap<string, number>;
}

/** A declared mapping names no build. Where build info lies near it, the tsconfig files there are asked. */
async function buildsOf({ cwd, mappings }: Project): Promise<DiscoveredMapping[]> {
  const discovered = mappings.filter((mapping) => mapping.kind === 'discovered');
  const declared = mappings.filter((mapping) => mapping.kind === 'declared' && cleans(mapping));
  const near = unique(declared.flatMap(({ destRoot }) => [cwd, folderOf(destRoot), destRoot]));
  if (!near.some((folder) => listIfReadable(folder).files.some(isBuildInfo))) return discovered;
  const { nearbyBuilds } = await import('../mapping/tsconfig/nearby');
  const isDeclared = (build: DiscoveredMapping) => declared.some(({ destRoot }) => isWithin(destRoot, build.destRoot));
  return [...discovered, ...nearbyBuilds(near).filter(isDeclared)];
}

/** What is wrong with a built tree apart from its stale files: missing outputs, and package.json entries. */
export async function audit(
  project: Project,
  { orphans, unsure, checked }: Judged,
  signal?: AbortSignal,
): Promise<{ missing: MissingOutput[]; brokenEntries: BrokenEntry[] }> {
  const missing = await findMissing(await buildsOf(project), project, orphans, new Pacer(signal));
  const found = { stale: [...orphans, ...unsure], missing, built: checked };
  return { missing, brokenEntries: await findBrokenEntries(project, found) };
}
