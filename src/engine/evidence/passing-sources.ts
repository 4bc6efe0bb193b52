import type { OtherCommand } from '../mapping/mapping';
import { COPIERS, REMOVERS } from '../mapping/names';
import { escaped, operandsOf } from '../mapping/writers/writers';
import { isFile, locate, lstat } from '../support/disk';
import { FolderIndex } from '../support/folder-index';
import { childOf, folderOf, isWithin, nameOf } from '../support/paths';

/** A path or a pattern that a step writes or deletes. */
interface Target {
  readonly command: OtherCommand;
  /** Its part before any wildcard. */
  readonly place: string;
  readonly holds: (source: string) => boolean;
}

function targetsOf(command: OtherCommand): Target[] {
  const words = command.words.filter((word) => !word.startsWith('-'));
  const isCopy = COPIERS.has(command.program);
  const origins = isCopy ? operandsOf(command).slice(0, -1) : [];
  return (isCopy ? words.slice(-1) : words).map((word) => {
    // `rm -r gen/*` says no more than `rm -r gen`.
    const target = locate(command.folder, word.replace(/(\/\*+)+\/?$/, ''));
    const [start = '', ...rest] = target.split(/\*+[/\\]?/);
    if (rest.length > 0) {
      const pattern = new RegExp(`^${[start, ...rest].map(escaped).join('.*')}($|[/\\\\])`);
      return { command, place: folderOf(`${start}x`), holds: (source) => pattern.test(source) };
    }
    const isCopied = (name: string) =>
      origins.some((each) => isFile(nameOf(each) === name ? each : childOf(each, name)));
    const holds = (source: string) => (lstat(target) ? folderOf(source) === target && isCopied(nameOf(source)) : true);
    return { command, place: target, holds };
  });
}

/**
 * Makes the search for a step that puts a source in place for the build, or takes it away afterwards, as
 * `cp -r shared src/shared && tsc && rm -r src/shared` does. Such a source is absent between builds.
 */
export function passingSourceFinder(commands: readonly OtherCommand[]) {
  const steps = commands.filter(({ program }) => program === '>' || COPIERS.has(program) || REMOVERS.has(program));
  const targets = new FolderIndex(steps.flatMap(targetsOf), ({ place }) => place);
  return (source: string, roots: readonly string[]): OtherCommand | undefined =>
    targets.around(source).find(({ place, holds }) => roots.some((root) => isWithin(root, place)) && holds(source))
      ?.command;
}
