import path from 'node:path';
import { COMMANDS, type Flags } from '../src/engine/config/flags';
import { kebabCase } from '../src/engine/config/options';
import { isOffLimits } from '../src/engine/mapping/declared/refusals';
import { isFile, isFolder, locate } from '../src/engine/support/disk';
import { suggestion } from '../src/engine/support/format';
import { CleanDestError } from '../src/engine/support/problems';
import type { Invocation } from './commands/command';
import { BUILD_FLAGS } from './project';

/** What a word that names no folder may have been meant as. */
const HABITS = [...COMMANDS, '--check', '--watch', '--dry-run', '--version'];

export function refuseTogether(flags: Flags, subject: string, others: readonly (keyof Flags)[]): void {
  const other = others.find((name) => flags[name]);
  if (other) throw new CleanDestError(`${subject} cannot be used with --${kebabCase(other)}. Choose one.`);
}

function adviceOnFile(name: string): string {
  if (/^tsconfig.*\.json$/.test(path.basename(name))) return 'To name a tsconfig, use --project.';
  return 'To see whether a file is an orphan, use "clean-dest explain".';
}

/** The folder that the arguments name, absolute; undefined when they name none. */
export function folderOf({ flags, cwd }: Invocation, [name, extra]: readonly string[]): string | undefined {
  if (name === undefined) return undefined;
  const folder = locate(cwd, name);
  if (isFile(folder)) throw new CleanDestError(`"${name}" is a file, not a folder. ${adviceOnFile(name)}`);
  // An unset shell variable must not come to mean the whole project.
  if (name === '' || !isFolder(folder)) {
    const guess = suggestion(name, HABITS, (word) => `"clean-dest ${word}"`);
    throw new CleanDestError(`"${name}" is not a folder or a command.${guess} See --help.`);
  }
  if (isOffLimits(cwd, folder)) throw new CleanDestError('node_modules and .git are never cleaned. Name a project.');
  if (extra !== undefined) {
    throw new CleanDestError(`unexpected argument "${extra}". Name one folder at a time, and put globs in quotes.`);
  }
  refuseTogether(flags, `the folder argument "${name}"`, BUILD_FLAGS);
  return folder;
}
