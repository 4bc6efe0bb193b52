import type { DiscoveredMapping, Project } from '../../mapping';
import { changedBuilds } from './changed-builds';
import { earlierConfigs, type Search } from './earlier-configs';
import { lastBuilds } from './last-builds';
import { leftRoots } from './left-roots';
import { passedOver } from './passed-over';
import { TodaysBuilds } from './todays-builds';
import { unwrittenMirrors } from './unwritten-mirrors';

/** The builds that the project once had, each with the outputs that it left and that today's builds do not write. */
export async function formerBuilds(project: Project, search: Search): Promise<DiscoveredMapping[]> {
  const { cwd } = project;
  const known = project.mappings.filter((mapping) => mapping.kind === 'discovered');
  const builds = new TodaysBuilds(search);
  // The first to find a file has it.
  const found = [
    ...(await earlierConfigs({ cwd, known }, search, builds)),
    ...(await leftRoots(known, search.mirrors, builds)),
    ...(await lastBuilds(changedBuilds(project), { cwd, known }, builds)),
    ...(await passedOver(search.leftovers, known, builds)),
    ...(await unwrittenMirrors(search.mirrors, known, builds)),
  ];
  const taken = new Set<string>();
  return found.flatMap(({ mapping, from, commit, outdated: all }) => {
    const outdated = new Map([...all].filter(([file]) => !taken.has(file)));
    for (const file of outdated.keys()) taken.add(file);
    return outdated.size > 0 ? { ...mapping, learned: { from, isCurrent: false, commit, outdated } } : [];
  });
}
