import fs from 'node:fs';
import path from 'node:path';
import type { Mapping } from '../../mapping/mapping';
import type { PlanBasis } from '../../plan';
import { stat } from '../../support/disk';
import { count } from '../../support/format';
import { fold, relativePath } from '../../support/paths';
import { causeOf, isMissing, type Problem } from '../../support/problems';
import { type BuildInfoFile, buildInfoFiles } from './files';
import { parseBuildInfo } from '../../support/build-info';

/** More than the coarsest step of a file system's clock, which is FAT's. */
const CLEARLY_OLDER_MS = 3000;

/** The root files that `tsc -b` will pass over: the build info does not list them, and they are no newer than it. */
function overlooked({ file, builds }: BuildInfoFile, sources: readonly string[]) {
  const { mtimeMs } = fs.statSync(file);
  const older = sources
    .filter((source) => builds.some(({ inputs, emits }) => emits.length > 0 && inputs.matches(source)))
    .map((source) => ({ source, modifiedMs: stat(source)?.mtimeMs ?? Infinity }))
    .filter(({ modifiedMs }) => modifiedMs <= mtimeMs);
  if (older.length === 0) return [];
  const info = parseBuildInfo(file, fs.readFileSync(file, 'utf8'));
  // With a change pending, or with no list of files, the next build looks at everything by itself.
  if (info.kind !== 'incremental' || info.program['changeFileSet'] !== undefined) return [];
  const listed = new Set(info.fileNames.map((name) => fold(path.resolve(path.dirname(file), name))));
  return older.filter(({ source }) => !listed.has(fold(source)));
}

async function repair(target: BuildInfoFile, sources: readonly string[], cwd: string, isDryRun: boolean) {
  const missed = overlooked(target, sources);
  const [first] = missed;
  if (!first) return [];
  const others = missed.length > 1 ? ` (with ${count(missed.length - 1, 'other source')})` : '';
  const buildInfo = relativePath(cwd, target.file);
  const warning = (rest: string): Problem[] => [
    { path: first.source, message: `is back${others} but older than the last build, so ${rest}` },
  ];
  const unrepaired = '"tsc -b" will not compile it. Run "tsc -b --force" once.';
  if (isDryRun) return warning(unrepaired);
  // Only the time changes, so a compiler that is writing the file loses nothing.
  const time = new Date(
    missed.reduce((oldest, each) => Math.min(oldest, each.modifiedMs), Infinity) - CLEARLY_OLDER_MS,
  );
  try {
    await fs.promises.utimes(target.file, time, time);
    return warning(
      `"tsc -b" would not compile it. Marked ${buildInfo} as out of date. Build again to get the outputs.`,
    );
  } catch (error) {
    return warning(`${unrepaired} (${buildInfo} could not be updated: ${causeOf(error)}.)`);
  }
}

/** Makes each build info of these mappings older than those of the sources that it overlooks. */
export async function repairBuildInfo(
  basis: PlanBasis,
  { sources, mappings }: { readonly sources: readonly string[]; readonly mappings: readonly Mapping[] },
  isDryRun: boolean,
): Promise<Problem[]> {
  const warnings: Problem[] = [];
  for (const target of await buildInfoFiles(basis, mappings)) {
    try {
      warnings.push(...(await repair(target, sources, basis.project.cwd, isDryRun)));
    } catch (error) {
      if (!isMissing(error)) warnings.push({ path: target.file, message: `could not be read: ${causeOf(error)}.` });
    }
  }
  return warnings;
}
