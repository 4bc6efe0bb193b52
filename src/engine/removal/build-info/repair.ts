import fs from 'node:fs';
import { parseBuildInfo } from '../../support/build-info';
import { stat } from '../../support/disk';
import { count } from '../../support/format';
import { fold, relativePath } from '../../support/paths';
import { causeOf, isMissing, type Problem } from '../../support/problems';
import type { BuildInfoFile } from './files';
import { entryPath } from './mark';

/** More than the coarsest step of a file system's clock, which is FAT's. */
const CLEARLY_OLDER_MS = 3000;

/** The root files that `tsc -b` will pass over: the build info does not list them, and they are no newer than it. */
function overlooked({ file, builds }: BuildInfoFile, sources: readonly string[]) {
  const { mtimeMs } = fs.statSync(file);
  const info = parseBuildInfo(file, fs.readFileSync(file, 'utf8'));
  // With a change pending, or with no list of files, the next build looks at everything by itself.
  if (info.kind !== 'incremental' || info.program['changeFileSet'] !== undefined) return [];
  const listed = new Set(info.fileNames.map((name) => fold(entryPath(file, name))));
  return sources
    .filter((source) => !listed.has(fold(source)))
    .filter((source) => builds.some(({ inputs, emits }) => emits.length > 0 && inputs.matches(source)))
    .map((source) => ({ source, modifiedMs: stat(source)?.mtimeMs ?? Infinity }))
    .filter(({ modifiedMs }) => modifiedMs <= mtimeMs);
}

interface RepairOptions {
  readonly sources: readonly string[];
  /** What the warning says of such a source. */
  readonly news: 'is back' | 'is new';
  readonly cwd: string;
  readonly isDryRun?: boolean;
}

async function repair(target: BuildInfoFile, { sources, news, cwd, isDryRun }: RepairOptions) {
  const missed = overlooked(target, sources);
  const [first] = missed;
  if (!first) return [];
  const others = missed.length > 1 ? ` (with ${count(missed.length - 1, 'other source')})` : '';
  const buildInfo = relativePath(cwd, target.file);
  const warning = (rest: string): Problem[] => [
    { path: first.source, message: `${news}${others} but older than the last build, so ${rest}` },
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

/** Makes each build info older than those of the sources that it overlooks. */
export async function repairBuildInfo(targets: readonly BuildInfoFile[], options: RepairOptions): Promise<Problem[]> {
  const warnings: Problem[] = [];
  for (const target of targets) {
    try {
      warnings.push(...(await repair(target, options)));
    } catch (error) {
      if (!isMissing(error)) warnings.push({ path: target.file, message: `could not be read: ${causeOf(error)}.` });
    }
  }
  return warnings;
}
