import { mayBundle } from './mapping/bundlers';
import type { Project } from './mapping/mapping';
import { isBuildInfo } from './scan/candidates';
import type { Examined, StageOptions } from './stages/examined';
import { examineOutputs } from './stages/outputs';
import { once, unique } from './support/collections';
import type { ListingCache } from './support/listing-cache';
import { childOf } from './support/paths';

/** The build info that no known build keeps. Discovery has listed the folders that it may be in. */
function strayBuildInfo({ project, buildInfos }: Examined, listings: ListingCache): string[] {
  const kept = new Set(project.mappings.map((mapping) => mapping.kind === 'discovered' && mapping.buildInfo));
  const seen = (project.searched?.folders ?? []).flatMap((folder) =>
    (listings.peek(folder)?.files ?? []).filter(isBuildInfo).map((name) => childOf(folder, name)),
  );
  return unique([...seen, ...buildInfos]).filter((file) => !kept.has(file));
}

/** The verdicts on a project's files. Each stage finds candidates of its own, and is loaded only if it may find any. */
export async function examine(known: Project, given: Omit<StageOptions, 'recordsOf'>): Promise<Examined> {
  const { listings, signal } = given;
  const recordsOf = once(async () => (await import('./mapping/records')).recordsOf(known, signal, listings));
  const options = { ...given, recordsOf };

  let examined = await examineOutputs(known, options);
  if (!known.searched) return examined;
  if (mayBundle(known, listings)) examined = await (await import('./stages/chunks')).examineChunks(examined, options);
  const strays = strayBuildInfo(examined, listings);
  if (strays.length > 0)
    examined = await (await import('./stages/build-info')).examineBuildInfo(examined, strays, options);
  return { ...examined, warnings: unique([...(await recordsOf()).history.warnings, ...examined.warnings]) };
}
