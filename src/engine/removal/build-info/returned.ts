import fs from 'node:fs';
import path from 'node:path';
import { enclosingFolders } from '../../mapping/keeps';
import type { Mapping } from '../../mapping/mapping';
import type { PlanBasis } from '../../plan';
import { coveringMappings } from '../../scan/candidates';
import { groupBy, unique } from '../../support/collections';
import { followLinks, listIfReadable, stat } from '../../support/disk';
import { count } from '../../support/format';
import { Pacer } from '../../support/pacer';
import { below, byText, childOf, fold, relativePath } from '../../support/paths';
import { causeOf, isMissing, type Problem } from '../../support/problems';
import { historyFolder, isUndone, runsIn } from '../undo/history';
import { readRecord } from '../undo/record';
import { type BuildInfoFile, buildInfoFiles } from './files';
import { parseBuildInfo } from './format';

/** More than the coarsest step of a file system's clock, which is FAT's. */
const CLEARLY_OLDER_MS = 3000;

interface Returned {
  readonly source: string;
  readonly mapping: Mapping;
}

/** What a source and its outputs have in common, even `a.vue` and `a.d.vue.ts`. */
const firstPart = (file: string) => path.basename(file).split('.', 1)[0];

function removedFiles(cwd: string): string[] {
  const runs = unique([cwd, ...enclosingFolders(cwd)]).flatMap((folder) => runsIn(historyFolder(folder)));
  return runs.flatMap((run) => {
    try {
      return isUndone(run) ? [] : readRecord(run).files.map((file) => file.path);
    } catch {
      // Undo reports a damaged record.
      return [];
    }
  });
}

/** The files that bear the name of an output which we removed and nothing has written since. */
async function returnedSources({ cwd, mappings }: PlanBasis['project']): Promise<Returned[]> {
  const returned: Returned[] = [];
  const pacer = new Pacer();
  for (const [folder, outputs] of groupBy(removedFiles(cwd), (file) => path.dirname(file))) {
    if (pacer.isDue()) await pacer.pause();
    const byStem = groupBy(outputs, firstPart);
    for (const mapping of coveringMappings(mappings, folder)) {
      for (const mirror of mapping.sourceRoots.map((root) => path.join(root, below(mapping.destRoot, folder)))) {
        for (const name of followLinks(mirror, listIfReadable(mirror)).files) {
          if (byStem.get(firstPart(name))?.some((output) => !fs.existsSync(output))) {
            returned.push({ source: childOf(mirror, name), mapping });
          }
        }
      }
    }
  }
  return returned;
}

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

/**
 * `tsc -b` notices a new root file only by its time. One whose outputs we removed, and that comes back with its old
 * time after a build has run without it, is never emitted. This makes the build info older than such a file.
 */
export async function repairReturned(basis: PlanBasis, isDryRun: boolean): Promise<Problem[]> {
  const returned = await returnedSources(basis.project);
  if (returned.length === 0) return [];
  const sources = unique(returned.map(({ source }) => source)).sort(byText);
  const warnings: Problem[] = [];
  for (const target of await buildInfoFiles(basis, unique(returned.map(({ mapping }) => mapping)))) {
    try {
      warnings.push(...(await repair(target, sources, basis.project.cwd, isDryRun)));
    } catch (error) {
      if (!isMissing(error)) warnings.push({ path: target.file, message: `could not be read: ${causeOf(error)}.` });
    }
  }
  return warnings;
}
