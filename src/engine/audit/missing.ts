import { cleans, type DiscoveredMapping, type Project } from '../mapping/mapping';
import { claimsOf } from '../mapping/tsconfig/claims';
import { groupBy } from '../support/collections';
import { byText } from '../support/paths';
import type { Finding } from '../verdict/verdict';
import { compare, type Reading } from './compare';
import type { MissingOutput } from './faults';
import { looksHealthy } from './glance';
import { lostOutputs } from './lost';
import { type Overlooked, overlookedBy } from './overlooked';

/** The builds whose state is worth reading. A tsconfig that no script builds may have left its own long ago. */
const keepsState = (mapping: DiscoveredMapping) => cleans(mapping) && !mapping.isIdle && !mapping.learned;

/** Sets the build info of these builds against their destinations and their sources. */
export async function findMissing(
  builds: readonly DiscoveredMapping[],
  project: Project,
  orphans: readonly Finding[],
  reading: Reading,
): Promise<{ missing: MissingOutput[]; overlooked: Overlooked[] }> {
  const stale = new Set(orphans.map(({ path }) => path));
  const missing = new Map<string, MissingOutput>();
  const overlooked: Overlooked[] = [];
  for (const [buildInfo, mappings] of groupBy(builds.filter(keepsState), (mapping) => mapping.buildInfo)) {
    if (buildInfo === undefined) continue;
    let isHealthy = true;
    for (const mapping of mappings) isHealthy &&= await looksHealthy(mapping, buildInfo, reading);
    const claims = isHealthy ? undefined : claimsOf(buildInfo);
    if (!claims) continue;
    if (claims.options && mappings[0]) overlooked.push(...overlookedBy(mappings[0], buildInfo, claims, reading));
    for (const mapping of mappings) {
      const comparison = await compare(mapping, claims, reading);
      if (!comparison?.absent.length) continue;
      for (const output of await lostOutputs(comparison, buildInfo, project, (file) => stale.has(file)))
        if (missing.get(output.path)?.isMarked !== false) missing.set(output.path, output);
    }
  }
  return { missing: [...missing.values()].sort((first, second) => byText(first.path, second.path)), overlooked };
}
