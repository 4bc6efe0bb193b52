import path from 'node:path';
import { isRecord } from '../../support/collections';
import { locate } from '../../support/disk';
import { salvageJson } from '../../support/json-file';
import { isWithin, relativePath } from '../../support/paths';
import type { Problem } from '../../support/problems';
import { keepFolder } from '../keeps';
import type { Keep } from '../mapping';
import type { Failure } from './search';
import type { Tsconfigs } from './tsconfigs';
import { workspaceFolders } from './workspaces';

/** A broken config's folder, and any output folder that can still be made out in it. */
export function keepsOf({ config }: Failure, cwd: string): Keep[] {
  const folder = path.dirname(config);
  const { compilerOptions: options } = salvageJson(config);
  const written = isRecord(options) ? [options['outDir'], options['declarationDir']] : [];
  const outputFolders = written
    .filter((value) => typeof value === 'string')
    .map((value) => locate(folder, value.replace('${configDir}', '.')));
  const reason = `${relativePath(cwd, config)} cannot be read, so its files are left alone`;
  return [folder, ...outputFolders].map((kept) => keepFolder(kept, reason));
}

/** A config of the project's own is an error. One that the search only came across is a warning. */
export async function sortFailures(
  failures: readonly Failure[],
  { cwd, tsconfigs, projects }: { cwd: string; tsconfigs: Tsconfigs; projects: readonly string[] },
): Promise<{ errors: Problem[]; warnings: Problem[] }> {
  if (failures.length === 0) return { errors: [], warnings: [] };
  const folders = new Set([cwd, ...(await workspaceFolders(cwd))]);
  const isOwn = (config: string) =>
    projects.length > 0
      ? projects.some((project) => isWithin(path.dirname(config), project))
      : folders.has(path.dirname(config));
  const referenced = projects.length > 0 ? new Set() : tsconfigs.withReferences(isOwn);
  const belongs = ({ config }: Failure) => isOwn(config) || referenced.has(config);
  // Many configs may extend one broken base.
  const distinct = (chosen: Failure[]) => [
    ...new Map(chosen.map(({ problem }) => [JSON.stringify(problem), problem])).values(),
  ];
  return { errors: distinct(failures.filter(belongs)), warnings: distinct(failures.filter((each) => !belongs(each))) };
}
