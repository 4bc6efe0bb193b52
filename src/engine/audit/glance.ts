import { listed } from '../mapping/learned/trees';
import type { DiscoveredMapping } from '../mapping/mapping';
import { isDeclaration, withoutSuffix } from '../mapping/rules';
import { mayList } from '../support/build-info';
import { modifiedMs } from '../support/disk';
import { childOf, isWithin } from '../support/paths';
import { isSearched } from '../support/walk';
import { askedSuffixes, type Reading } from './compare';

/** The sources in one folder that lack an output. */
function unbuiltAmong(sources: readonly string[], outputs: readonly string[], asked: ReadonlyMap<string, string[]>) {
  const present = new Set(outputs);
  return sources.filter((name) => {
    const ending = name.slice(name.lastIndexOf('.'));
    const stem = withoutSuffix(name, ending);
    return asked.get(ending)?.some((suffix) => !present.has(stem + suffix)) && !isDeclaration(name);
  });
}

/**
 * Whether the listings show that no output is missing and no source was overlooked: each input has its outputs, none
 * arrived after the last build, and that build read nothing else. Reading all of the build info would add a fifth to
 * the run of a large project.
 */
export async function looksHealthy(mapping: DiscoveredMapping, buildInfo: string, reading: Reading): Promise<boolean> {
  const { sourceRoots, destRoot, inputs } = mapping;
  const [root, builtMs] = [sourceRoots[0], modifiedMs(buildInfo)];
  if (builtMs === undefined) return true;
  if (root === undefined || sourceRoots.length > 1 || !inputs.folders.every((each) => isWithin(root, each)))
    return false;

  const asked = askedSuffixes(mapping);
  const others = { files: [] as string[], folders: [] as string[] };
  const places = [{ folder: root, mirror: destRoot }];
  for (const { folder, mirror } of places) {
    if (reading.pacer.isDue()) await reading.pacer.pause();
    const { files, folders, links } = listed(folder, reading);
    if (links.length > 0 || (modifiedMs(folder) ?? Infinity) >= builtMs) return false;
    for (const name of unbuiltAmong(files, listed(mirror, reading).files, asked)) {
      if (inputs.matches(childOf(folder, name))) return false;
      others.files.push(name);
    }
    for (const name of folders) {
      const child = childOf(folder, name);
      if (isSearched(name) && inputs.enters(child)) places.push({ folder: child, mirror: childOf(mirror, name) });
      else if (name !== 'node_modules') others.folders.push(name);
    }
  }
  return !mayList(buildInfo, others);
}
