import path from 'node:path';
import { list, listIfReadable, realPath, stat } from '../../support/disk';
import { homeFolder } from '../../support/home';
import { suggestion } from '../../support/format';
import type { Pacer } from '../../support/pacer';
import { childOf, isRoot, isWithin, relativePath } from '../../support/paths';
import { causeOf, CleanDestError } from '../../support/problems';
import { walk } from '../../support/walk';
import type { DeclaredMapping } from '../mapping';

export const TO_FORCE = 'To list the files without removing them, add --force --dry-run.';

/** What makes a folder too wide to clean or search, in words; undefined when nothing does. */
export function widthOf(realFolder: string): string | undefined {
  if (isRoot(realFolder)) return 'is the root of a file system';
  const home = homeFolder();
  return home !== undefined && isWithin(realFolder, realPath(home)) ? 'is or contains the home folder' : undefined;
}

/** Whether the way from `from` to `folder` leads through a folder whose files are never candidates. */
export const isOffLimits = (from: string, folder: string): boolean =>
  /(^|\/)(node_modules|\.git)(\/|$)/i.test(relativePath(from, folder));

function statRoot(root: string) {
  try {
    return stat(root);
  } catch (error) {
    throw new CleanDestError(`cannot be read: ${causeOf(error)}. Check its permissions.`, { path: root });
  }
}

function refuseDestination(
  { destRoot, sourceRoots, isAmongSources }: DeclaredMapping,
  folders: readonly string[],
): void {
  const real = realPath(destRoot);
  const holds = (folder: string) => !isAmongSources && isWithin(real, realPath(folder));
  const fault =
    widthOf(real) ??
    (folders.some(holds) ? 'is or contains the current folder' : undefined) ??
    (sourceRoots.some(holds) ? 'is or contains the source folder' : undefined) ??
    (folders.every((folder) => isOffLimits(realPath(folder), real)) ? 'is inside node_modules or .git' : undefined) ??
    (statRoot(destRoot)?.isDirectory() === false ? 'is a file' : undefined);
  if (fault === undefined) return;
  const isSame = !isAmongSources && sourceRoots.some((root) => realPath(root) === real);
  const orMap = isSame
    ? ' For outputs beside their sources, give a file map with their endings, such as ".css:.css.d.ts".'
    : '';
  throw new CleanDestError(`the output folder ${fault}. Choose a folder that contains only build output.${orMap}`, {
    path: destRoot,
  });
}

async function holdsFile(root: string, { destRoot, isSource }: DeclaredMapping, pacer: Pacer): Promise<boolean> {
  const enters = (folder: string, name: string) => folder !== destRoot && name !== '.git';
  const counts = (folder: string, name: string) => !name.startsWith('.') && (isSource?.(childOf(folder, name)) ?? true);
  try {
    for await (const { folder, listing } of walk(root, { pacer, enters, followsLinks: true, read: list })) {
      if (listing.files.some((name) => counts(folder, name))) return true;
    }
    return false;
  } catch {
    // A folder that cannot be read may hold anything. The scan reports it and keeps its outputs.
    return true;
  }
}

/** Throws when the roots cannot be what the user meant. `folders` are those that the user works from. */
export async function refuseBadRoots(mapping: DeclaredMapping, folders: readonly string[], pacer: Pacer) {
  for (const root of mapping.sourceRoots) {
    if (statRoot(root)) continue;
    const guess = suggestion(path.basename(root), listIfReadable(path.dirname(root)).folders);
    throw new CleanDestError(`the source folder does not exist.${guess || ' Check the path.'}`, { path: root });
  }
  refuseDestination(mapping, folders);
  for (const root of mapping.force ? [] : mapping.sourceRoots) {
    if (await holdsFile(root, mapping, pacer)) continue;
    const fault = mapping.isSource ? 'has no files that match the glob' : 'is empty';
    throw new CleanDestError(
      `the source folder ${fault}, so every output would be removed. Check the path. ${TO_FORCE}`,
      {
        path: root,
      },
    );
  }
}
