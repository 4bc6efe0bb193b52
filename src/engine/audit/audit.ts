import { cleans, type DiscoveredMapping, type Mapping, type Project } from '../mapping/mapping';
import { nearbyBuilds } from '../mapping/tsconfig/nearby';
import { isBuildInfo } from '../scan/candidates';
import { unique } from '../support/collections';
import { isFile, listIfReadable } from '../support/disk';
import { folderOf, isWithin } from '../support/paths';
import type { Finding } from '../verdict/verdict';
import type { Reading } from './compare';
import { findBrokenEntries } from './entries';
import type { BrokenEntry, MissingOutput } from './faults';
import { findMissing } from './missing';
import type { Overlooked } from './overlooked';

interface Judged {
  readonly orphans: readonly Finding[];
  readonly unsure: readonly Finding[];
  readonly checked: ReadonlyMap<string, number>;
}

/** Whether the audit will go through the mapping's destination. */
export const hasBuildInfo = (mapping: Mapping): boolean =>
  mapping.kind === 'discovered' && mapping.buildInfo !== undefined && isFile(mapping.buildInfo);

/** A declared mapping names no build. Where build info lies near it, the tsconfig files there are asked. */
function buildsOf({ cwd, mappings }: Project): DiscoveredMapping[] {
  const discovered = mappings.filter((mapping) => mapping.kind === 'discovered');
  const declared = mappings.filter((mapping) => mapping.kind === 'declared' && cleans(mapping));
  const near = unique(declared.flatMap(({ destRoot }) => [cwd, folderOf(destRoot), destRoot]));
  if (!near.some((folder) => listIfReadable(folder).files.some(isBuildInfo))) return discovered;
  const isDeclared = (build: DiscoveredMapping) => declared.some(({ destRoot }) => isWithin(destRoot, build.destRoot));
  return [...discovered, ...nearbyBuilds(near).filter(isDeclared)];
}

/** What is wrong with a built tree apart from its stale files: missing outputs, and package.json entries. */
export async function audit(
  project: Project,
  { orphans, unsure, checked }: Judged,
  reading: Reading,
): Promise<{ missing: MissingOutput[]; brokenEntries: BrokenEntry[]; overlooked: Overlooked[] }> {
  const { missing, overlooked } = await findMissing(buildsOf(project), project, orphans, reading);
  const found = { stale: [...orphans, ...unsure], missing, built: checked };
  return { missing, overlooked, brokenEntries: await findBrokenEntries(project, found) };
}
