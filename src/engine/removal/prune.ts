import fs from 'node:fs';
import path from 'node:path';
import { isCurrent, type Project } from '../mapping/mapping';
import type { Finding } from '../verdict/verdict';
import { isWithin, ancestors } from '../support/paths';

/** The folders between each file and its destination, deepest first. */
export function foldersOf(findings: readonly Finding[]): string[] {
  const parents = new Map(findings.map(({ path: file, destination }) => [path.dirname(file), destination]));
  const folders = [...parents].flatMap(([parent, destination]) =>
    ancestors(parent).filter((folder) => folder !== destination && isWithin(destination, folder)),
  );
  return [...new Set(folders)].sort((first, second) => second.length - first.length);
}

/** Removes the folders that the removal of these files emptied, but never a root. */
export async function pruneFolders(removed: readonly Finding[], { cwd, mappings }: Project): Promise<void> {
  const roots = new Set([
    cwd,
    ...mappings.filter(isCurrent).flatMap(({ destRoot, sourceRoots }) => [destRoot, ...sourceRoots]),
  ]);
  for (const folder of foldersOf(removed)) {
    // `rmdir` refuses a folder that is not empty, and one that stays for another reason does no harm.
    if (!roots.has(folder)) await fs.promises.rmdir(folder).catch(() => undefined);
  }
}
