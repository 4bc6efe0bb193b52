import { ListingCache } from '../../support/listing-cache';
import type { Pacer } from '../../support/pacer';
import { CleanDestError } from '../../support/problems';
import type { DiscoveredMapping } from '../mapping';
import { discover } from './discover';

/** What discovery can tell of the builds behind a declared mapping. It runs nothing, and reports nothing. */
export async function knownBuilds(cwd: string, pacer: Pacer): Promise<DiscoveredMapping[]> {
  const context = { cwd, pacer, isTrusted: false, listings: new ListingCache(), configFiles: new Set<string>() };
  try {
    return (await discover({ ...context, projects: [] })).mappings.filter((mapping) => mapping.kind === 'discovered');
  } catch (error) {
    if (error instanceof CleanDestError) return [];
    throw error;
  }
}
