import path from 'node:path';
import { CONFIG_NAME } from '../config/config-file';
import { resolveSettings } from '../config/resolve';
import { enclosingFolders } from '../mapping/keeps';
import { learningOf, type Project } from '../mapping/mapping';
import { loadProject } from '../mapping/project';
import { isFile } from '../support/disk';
import { ListingCache } from '../support/listing-cache';
import type { Pacer } from '../support/pacer';
import { CleanDestError } from '../support/problems';

const MARKERS = ['package.json', 'tsconfig.json', 'pnpm-workspace.yaml', CONFIG_NAME];

/** The workspace around a package, whose root or other packages may write into this one's destination. */
export async function widerProject(project: Project, pacer: Pacer): Promise<Project | undefined> {
  const { cwd, isTrusted, keeps } = project;
  const root = enclosingFolders(cwd).findLast((folder) => MARKERS.some((name) => isFile(path.join(folder, name))));
  if (root === undefined || root === cwd) return undefined;
  try {
    // Trust in a package does not reach up to the mapping modules around it.
    const context = { cwd: root, isTrusted: false, pacer, listings: new ListingCache() };
    const wider = await loadProject(resolveSettings({}, root), context);
    return { ...wider, isTrusted, keeps, mappings: [...wider.mappings, ...project.mappings.filter(learningOf)] };
  } catch (error) {
    if (error instanceof CleanDestError) return undefined;
    throw error;
  }
}
