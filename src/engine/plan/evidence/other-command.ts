import path from 'node:path';
import type { OtherCommand } from '../../mapping/mapping';
import { UNKNOWN } from '../../mapping/scripts/commands';
import { remember } from '../../support/collections';
import { isFile, isFolder } from '../../support/disk';
import { isWithin, stemOf } from '../../support/paths';
import type { Evidence } from './evidence';

const CODE_OR_STYLE = /\.([cm]?[jt]sx?|s?[ac]ss|less|styl|vue|svelte|coffee)$/;

/** Each word as a path, with any `--flag=` taken off. */
const pathWords = ({ words }: OtherCommand) =>
  words.map((word) => word.replace(/^-[^=]*=?/, '')).filter((word) => word !== '' && !word.includes(UNKNOWN));

/** The files that a command's words name: directly, by a glob or by their folder. */
async function filesNamedBy(command: OtherCommand, destRoot: string): Promise<Map<string, string>> {
  const { default: fastGlob } = await import('fast-glob');
  const options = { ignore: ['**/node_modules/**'], followSymbolicLinks: false, suppressErrors: true, absolute: true };
  const files = await Promise.all(
    pathWords(command).map(async (word) => {
      const target = path.resolve(command.folder, word);
      if (isFile(target)) return [target];
      if (isWithin(destRoot, target) || isWithin(target, command.folder)) return [];
      if (isFolder(target)) return fastGlob('**', { ...options, cwd: target });
      return /[*{]/.test(word) ? fastGlob(word, { ...options, ignore: [], cwd: command.folder }) : [];
    }),
  );
  const inputs = files.flat().map((file) => path.resolve(file));
  return new Map(
    inputs.filter((file) => CODE_OR_STYLE.test(file) && !isWithin(destRoot, file)).map((file) => [stemOf(file), file]),
  );
}

/** A command that gave no mapping, yet names this folder and an input of this name, may write the file. */
export const otherCommand: Evidence = ({ project, show }) => {
  const inputs = new Map<OtherCommand, Promise<Map<string, string>>>();
  const targets = project.otherCommands.flatMap((command) =>
    pathWords(command).map((word) => ({ command, target: path.resolve(command.folder, word) })),
  );
  return async ({ mapping: { destRoot }, main }) => {
    if (!main) return undefined;
    for (const { command, target } of targets) {
      if (!isWithin(destRoot, target) || !isWithin(target, main.file)) continue;
      const input = (await remember(inputs, command, () => filesNamedBy(command, destRoot))).get(stemOf(main.file));
      if (input !== undefined) return `${command.origin} may write it from ${show(input)}`;
    }
    return undefined;
  };
};
