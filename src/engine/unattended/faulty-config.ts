import path from 'node:path';
import { currentIgnores, foldersAbove } from '../mapping/keeps';
import { isTsconfigName } from '../mapping/tsconfig/locate';
import type { Plan } from '../plan';
import { isFile } from '../support/disk';
import { readJsonFile } from '../support/json-file';
import { childOf } from '../support/paths';
import { type Problem, problemOf } from '../support/problems';
import { readTextFile } from '../support/text-file';

function faultIn(file: string): Problem[] {
  try {
    if (!isFile(file)) return [];
    if (readTextFile(file).text.trim() === '') return [{ path: file, message: 'is empty.' }];
    readJsonFile(file);
    return [];
  } catch (error) {
    return [problemOf(error)];
  }
}

/**
 * A config file above the orphans that is empty or broken, as one is in the middle of an edit. What it kept is then
 * unknown: the `ignore` of a clean-dest.json, or the files that the scripts of a package.json write.
 */
export function faultyConfig({ cwd, orphans, basis: { project } }: Plan): Problem | undefined {
  if (orphans.length === 0) return undefined;
  const files = orphans.map((orphan) => orphan.path);
  const folders = new Set(foldersAbove(cwd, files));
  const builds = [
    ...[...folders].map((folder) => childOf(folder, 'package.json')),
    ...project.configFiles.filter((file) => folders.has(path.dirname(file)) && isTsconfigName(path.basename(file))),
  ];
  return currentIgnores(project, files).problems[0] ?? builds.flatMap(faultIn)[0];
}
