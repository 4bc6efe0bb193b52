import { mayBundle } from './mapping/bundlers';
import type { Project } from './mapping/mapping';
import { recordsOf } from './mapping/records';
import { isBuildInfo } from './scan/candidates';
import { examineBuildInfo } from './stages/build-info';
import { examineChunks } from './stages/chunks';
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

/** The verdicts on a project's files. Each stage finds candidates of its own. */
export async function examine(known: Project, given: Omit<StageOptions, 'recordsOf'>): Promise<Examined> {
  const { listings, signal } = given;
  const options = { ...given, recordsOf: once(() => recordsOf(known, signal, listings)) };

  let examined = await examineOutputs(known, options);
  if (!known.searched) return examined;
  if (mayBundle(known, listings)) examined = await examineChunks(examined, options);
  const strays = strayBuildInfo(examined, listings);
  if (strays.length > 0) examined = await examineBuildInfo(examined, strays, options);
  return { ...examined, warnings: unique([...options.recordsOf().history.warnings, ...examined.warnings]) };
}
