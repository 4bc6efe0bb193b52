import path from 'node:path';
import { isFolder } from '../../support/disk';
import { ancestors } from '../../support/paths';
import { pluggedPackage } from './plug-n-play';

/** A specifier's package name, and the rest with its leading slash. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(specifier) ?? [];
  return [name, subpath];
}

/**
 * The installed copies of a package that a file in `from` can reach, nearest first. A folder may lie in an archive.
 * `project` is where the installation was made, which a file in a shared cache does not tell.
 */
export function* packageFolders(name: string, from: string, project: string): Generator<string> {
  for (const folder of ancestors(from)) {
    const installed = path.join(folder, 'node_modules', name);
    if (isFolder(installed)) yield installed;
  }
  const plugged = pluggedPackage(name, from, project);
  if (plugged !== undefined) yield plugged;
}
