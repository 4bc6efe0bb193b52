import fs from 'node:fs';
import { locate } from '../src/engine/support/disk';
import { compileGlob } from '../src/engine/support/globs';
import { CleanDestError } from '../src/engine/support/problems';
import { EXIT, type Invocation } from './commands/command';

/** Whether the arguments name a build that this branch does not have, as a git hook's may. */
async function namesAbsentBuild({ flags, cwd }: Invocation, [folder]: readonly string[]): Promise<boolean> {
  const sourceRoots = await Promise.all(
    [flags.srcRoot ?? []]
      .flat()
      .filter((pattern) => !pattern.startsWith('!'))
      .map(async (pattern) => (await compileGlob(pattern, cwd, { generous: false })).root),
  );
  const isAbsent = (name: string) => !fs.existsSync(locate(cwd, name));
  return [folder, flags.config, flags.project, sourceRoots]
    .map((names) => [names ?? []].flat())
    .some((names) => names.length > 0 && names.every(isAbsent));
}

/** Runs the command, and takes it for a silent success when there is no build to clean. Any other refusal stands. */
export async function ifPresent(
  invocation: Invocation,
  words: readonly string[],
  run: () => Promise<number>,
): Promise<number> {
  try {
    if (!(await namesAbsentBuild(invocation, words))) return await run();
  } catch (error) {
    if (!(error instanceof CleanDestError && error.code === 'nothing-found')) throw error;
  }
  invocation.reporter.absent();
  return EXIT.done;
}
