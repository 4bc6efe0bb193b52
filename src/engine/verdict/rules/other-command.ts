import path from 'node:path';
import type { OtherCommand } from '../../mapping/mapping';
import { UNKNOWN } from '../../mapping/scripts/commands';
import { groupBy, remember, unique } from '../../support/collections';
import { isFile, isFolder, textOf } from '../../support/disk';
import { FolderIndex } from '../../support/folder-index';
import { isWithin } from '../../support/paths';
import { isMapped } from '../../evidence/output-group';
import { rule } from '../rule';

const CODE_OR_STYLE = /\.([cm]?[jt]sx?|s?[ac]ss|less|styl|vue|svelte|coffee)$/;

/** Bundlers add to an entry's name, as in `index.esm.js`. */
const firstPart = (file: string) => path.basename(file).split('.', 1).join('');

/** A command's words, split at the `=` of `--flag=value` and of a named entry. */
const partsOf = ({ words }: OtherCommand) =>
  words.flatMap((word) => word.split('=')).filter((part) => part !== '' && !part.startsWith('-'));

const readingOf = (command: OtherCommand) => ({
  command,
  targets: partsOf(command).map((part) => path.resolve(command.folder, part)),
  entryNames: command.words
    .flatMap((word) => /^([^-=][^=]*)=./.exec(word)?.[1] ?? [])
    .map((name) => path.basename(name)),
  // An output folder that is only known when the script runs may be any.
  writesAnywhere: new RegExp(`(^| )(-d|-o|--out-?dir)[ =]\\S*${UNKNOWN}`, 'i').test(command.words.join(' ')),
});

type Reading = ReturnType<typeof readingOf>;

/** The files that a command's words name: directly, by a glob or by their folder. */
async function inputsOf(command: OtherCommand, destRoot: string): Promise<Map<string, string[]>> {
  const { default: fastGlob } = await import('fast-glob');
  const options = { followSymbolicLinks: false, suppressErrors: true, absolute: true };
  const files = await Promise.all(
    partsOf(command).map(async (part) => {
      const target = path.resolve(command.folder, part);
      if (isFile(target)) return [target];
      if (isWithin(destRoot, target) || isWithin(target, command.folder)) return [];
      if (isFolder(target)) return fastGlob('**', { ...options, ignore: ['**/node_modules/**'], cwd: target });
      return /[*{]/.test(part) && !part.includes(UNKNOWN) ? fastGlob(part, { ...options, cwd: command.folder }) : [];
    }),
  );
  const inputs = files.flat().map((file) => path.resolve(file));
  return groupBy(
    inputs.filter((file) => CODE_OR_STYLE.test(file) && !isWithin(destRoot, file)),
    firstPart,
  );
}

export const otherCommand = rule({
  name: 'other-command',
  kinds: ['source-gone', 'package-gone', 'no-source'],
  example: 'A script runs "esbuild web/sw.ts --outdir=dist", which writes dist/sw.js.',
  namesOrigin: true,
  prepare({ writers, ignores, stamps, show }) {
    const inputs = new Map<string, Promise<Map<string, string[]>>>();
    const readings = writers.commands.map(readingOf);
    const paths = readings.flatMap((reading) => reading.targets.map((target) => ({ reading, target })));
    const byTarget = new FolderIndex(paths, ({ target }) => target);
    const unbound = new FolderIndex(
      readings.filter(({ writesAnywhere }) => writesAnywhere),
      ({ command }) => command.folder,
    );
    const byDestination = new Map<string, Reading[]>();
    const commandsFor = (destRoot: string) =>
      remember(byDestination, destRoot, () =>
        unique([...byTarget.inside(destRoot).map(({ reading }) => reading), ...unbound.around(destRoot)]),
      );

    return async (candidate) => {
      const { mapping, main, proof, stem } = candidate;
      const { destRoot } = mapping;
      if (!main || proof?.change === 'not-built') return undefined;
      const hasMap = isMapped(candidate);
      /** With proof, a mapping's own sources are accounted for, unless the command picks one out. */
      const isAccountedFor = (file: string, targets: readonly string[]) =>
        proof !== undefined && !targets.includes(file) && mapping.sourceRoots.some((root) => isWithin(root, file));
      for (const { command, targets, entryNames, writesAnywhere } of commandsFor(destRoot)) {
        const places = targets.filter(
          (target) => isWithin(destRoot, target) && candidate.files.some((file) => isWithin(target, file)),
        );
        if (places.length === 0 && !(writesAnywhere && isWithin(command.folder, destRoot))) continue;
        // Running the file is not writing it.
        const isRun = proof !== undefined && command.program === 'node' && targets[0] === main;
        if (
          (!hasMap || !targets.includes(main)) &&
          !isRun &&
          (candidate.files.some((file) => targets.includes(file)) ||
            (!hasMap && entryNames.includes(path.basename(stem))))
        ) {
          return `${command.origin} names it, and may write it`;
        }
        if (candidate.isCopy) continue;
        const named = (
          await remember(inputs, `${destRoot}\0${command.origin}\0${command.words.join(' ')}`, () =>
            inputsOf(command, destRoot),
          )
        ).get(firstPart(main));
        // A copied map still names a source, so here only the same content can outweigh it. What git ignores
        // may be an old build, unless the command names that very file.
        const input = named
          ?.filter((file) => proof?.from !== 'git' || targets.includes(file) || ignores.ignoredPart(file) === undefined)
          .find((file) => (hasMap ? textOf(file) === stamps.textOf(main) : !isAccountedFor(file, targets)));
        if (input !== undefined) return `${command.origin} may write it from ${show(input)}`;
      }
      return undefined;
    };
  },
});
