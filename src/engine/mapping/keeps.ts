import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findConfig } from '../config/config-file';
import { type Based, ignoresOf } from '../config/resolve';
import { compileGlob } from '../support/globs';
import { isWithin, lineage, relativePath } from '../support/paths';
import { type Problem, problemOf } from '../support/problems';
import type { Keep } from './mapping';

export const keepFolder = (folder: string, reason: string): Keep => ({
  matches: (file) => isWithin(folder, file),
  reason,
});

export const keepHoldingFolder = (folder: string): Keep => keepFolder(folder, 'it lies in the holding folder');

export async function keepIgnored({ value, base, file }: Based<string>, cwd: string): Promise<Keep> {
  const reason = `it is ignored by "${value}"${file === undefined ? '' : ` in ${relativePath(cwd, file)}`}`;
  const { matches } = await compileGlob(value, base, { generous: true, floats: true });
  return { matches, reason };
}

/** The ignores of the folders above, up to the repository's root, so that a run in one package keeps what the root keeps. */
export function inheritedIgnores(cwd: string, warnings: Problem[]): Based<string>[] {
  const ignores: Based<string>[] = [];
  const home = os.homedir();
  for (const folder of lineage(cwd)) {
    if (folder === home) break;
    try {
      const config = folder === cwd ? undefined : findConfig(folder);
      if (config) ignores.push(...ignoresOf(config));
    } catch (error) {
      warnings.push(problemOf(error));
    }
    if (fs.existsSync(path.join(folder, '.git'))) break;
  }
  return ignores;
}
