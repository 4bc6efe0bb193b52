import path from 'node:path';
import { explainFolder } from '../src/engine/explain-folder';
import { unique } from '../src/engine/support/collections';
import { below, byText, isWithin, outermost } from '../src/engine/support/paths';
import { CleanDestError } from '../src/engine/support/problems';
import type { Finding, MappingSummary, Plan } from '../src/index';

/** The part of an output folder that is in `folder`, or is built from it. */
function partOf({ sourceRoots: [root], destRoot }: MappingSummary, folder: string): string | undefined {
  if (isWithin(destRoot, folder)) return folder;
  if (isWithin(folder, destRoot)) return destRoot;
  if (root === undefined) return undefined;
  if (isWithin(root, folder)) return path.join(destRoot, below(root, folder));
  return isWithin(folder, root) ? destRoot : undefined;
}

/** The plan for one folder of a project: the outputs in it, and the outputs of the sources in it. */
export async function narrow(whole: Plan, folder: string): Promise<Plan> {
  const mappings = whole.mappings.filter((mapping) => mapping.cleans && partOf(mapping, folder) !== undefined);
  if (mappings.length === 0 && whole.errors.length === 0) {
    const message = 'no build reads from or writes to this folder. Run the command in the root of the project.';
    throw new CleanDestError(message, { path: folder }, 'nothing-found');
  }
  const parts = outermost(unique(mappings.flatMap((mapping) => partOf(mapping, folder) ?? []))).sort(byText);
  const belongs = ({ path: file, source }: Pick<Finding, 'path' | 'source'>) =>
    isWithin(folder, file) || (source ? isWithin(folder, source) : parts.some((part) => isWithin(part, file)));
  const checked = [];
  for (const destination of parts) {
    const { live = 0, orphan = 0, unsure = 0 } = (await explainFolder(whole, destination)).folder ?? {};
    if (live + orphan + unsure > 0) checked.push({ destination, files: live + orphan + unsure });
  }
  return {
    ...whole,
    mappings,
    checked,
    orphans: whole.orphans.filter(belongs),
    unsure: whole.unsure.filter(belongs),
    missing: whole.missing.filter(belongs),
    brokenEntries: whole.brokenEntries.filter(({ target }) => belongs({ path: target })),
  };
}
