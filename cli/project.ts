import { findConfig } from '../src/engine/config/config-file';
import { isPackage, isProject } from '../src/engine/config/project-folder';
import { enclosingFolders } from '../src/engine/mapping/keeps';
import { type Plan, plan, type PlanOptions } from '../src/engine/plan';
import { isWithin } from '../src/engine/support/paths';
import { CleanDestError } from '../src/engine/support/problems';
import type { Invocation } from './commands/command';
import { narrow } from './narrow';

/** These say which build to clean, so none is looked for in another folder. */
export const BUILD_FLAGS = ['srcRoot', 'destRoot', 'basePattern', 'fileMap', 'project', 'config'] as const;

const foundNoBuild = (error: unknown) =>
  error instanceof CleanDestError && error.code === 'nothing-found' && error.bundler === undefined;

/** Runs `work` in `start`, or else in the nearest project above it that has a build. `passed` are those with none. */
export async function inNearestProject<T>(
  { options, cwd }: Invocation,
  start: string,
  work: (options: PlanOptions, passed: readonly string[]) => Promise<T>,
): Promise<T> {
  const workIn = (folder: string, passed: readonly string[]) =>
    work({ ...options, cwd: folder, relativeTo: cwd }, passed);
  try {
    return await workIn(start, []);
  } catch (nothingFound) {
    if (!foundNoBuild(nothingFound) || BUILD_FLAGS.some((name) => options[name])) throw nothingFound;
    const passed = [start];
    for (const folder of enclosingFolders(start).slice(1)) {
      try {
        if (isProject(folder)) return await workIn(folder, passed);
      } catch (error) {
        if (!foundNoBuild(error)) throw error;
      }
      passed.push(folder);
    }
    throw nothingFound;
  }
}

/** What one run of the command cleans: its first plan, and the means to make the next. */
export interface Target {
  readonly plan: Plan;
  readonly replan: (options: PlanOptions) => Promise<Plan>;
}

/** A run never reaches beyond the folder that it names, or beyond the package that it starts in. */
export function findTarget(invocation: Invocation, named: string | undefined, extra: PlanOptions): Promise<Target> {
  const { cwd } = invocation;
  // The config file of the current folder counts for the folders below it too.
  const start = named === undefined || (isWithin(cwd, named) && findConfig(cwd)) ? cwd : named;
  return inNearestProject(invocation, start, async (options, passed) => {
    const limit = named ?? passed.find(isPackage);
    const replan = async (more: PlanOptions) => {
      const whole = await plan({ ...options, ...extra, ...more });
      if (limit === undefined || limit === whole.cwd) return whole;
      return narrow(whole, limit);
    };
    return { plan: await replan({}), replan };
  });
}
