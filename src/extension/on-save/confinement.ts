import path from 'node:path';
import { coveringMappings } from '../../engine/scan/candidates';
import type { Plan } from '../../engine/plan';
import type { Finding } from '../../engine/verdict/verdict';
import { buildInfoFiles } from '../../engine/removal/build-info/files';
import { placeIn } from '../../engine/removal/removers/move';
import { remember, unique } from '../../engine/support/collections';
import { realPath } from '../../engine/support/disk';
import { isWithin, showPath } from '../../engine/support/paths';

/** Whether the file really lies in the folder. */
export const isConfinedTo = (root: string, file: string): boolean =>
  [file, path.dirname(file)].every((each) => isWithin(realPath(root), realPath(each)));

/**
 * Says why removing an orphan would change something outside the plan's own folder, if it would. A repository chooses
 * its settings, configs and links, so only real paths count.
 */
export async function confinementOf(
  plan: Plan,
  { mayMoveOutside }: { mayMoveOutside: boolean },
): Promise<(orphan: Finding) => string | undefined> {
  const { cwd, basis, removal } = plan;
  const realRoot = realPath(cwd);
  const known = new Map<string, boolean>();
  const isInside = (file: string) => remember(known, file, () => isWithin(realRoot, realPath(file)));
  const outside = (what: string, file: string) => `${what} ${showPath(cwd, file)} is outside the workspace folder`;

  // A clean rewrites the compiler's build info, or discards it.
  const strayStates = new Map<string, string | undefined>();
  for (const destination of unique(plan.orphans.map((orphan) => orphan.destination))) {
    const states = await buildInfoFiles(basis, coveringMappings(basis.project.mappings, destination));
    strayStates.set(destination, states.find(({ file }) => !isInside(file) || !isInside(path.dirname(file)))?.file);
  }

  return ({ path: file, destination }) => {
    if (!isInside(path.dirname(file))) return outside('the output folder', destination);
    const { moveTo } = removal;
    if (moveTo !== undefined && !mayMoveOutside && !isInside(path.dirname(placeIn(moveTo, cwd, file)))) {
      return outside('the "moveTo" folder', moveTo);
    }
    const state = strayStates.get(destination);
    return state === undefined ? undefined : outside('the build info file', state);
  };
}
