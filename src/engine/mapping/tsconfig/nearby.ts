import { listIfReadable } from '../../support/disk';
import { childOf } from '../../support/paths';
import type { DiscoveredMapping } from '../mapping';
import { isTsconfigName } from './locate';
import { tsconfigMappings } from './mappings';
import { TsconfigReader } from './read';

/** The builds of the tsconfig files in these folders. A declared mapping names none, so those near its roots are asked. */
export function nearbyBuilds(folders: readonly string[]): DiscoveredMapping[] {
  const reader = new TsconfigReader();
  const configs = folders.flatMap((folder) =>
    listIfReadable(folder)
      .files.filter(isTsconfigName)
      .map((name) => childOf(folder, name)),
  );
  return configs.flatMap((config) => {
    try {
      return tsconfigMappings(reader.read(config), config);
    } catch {
      // A tsconfig that cannot be read builds nothing.
      return [];
    }
  });
}
