import path from 'node:path';
import { remember } from '../../support/collections';
import { FolderIndex } from '../../support/folder-index';
import type { ListingCache } from '../../support/listing-cache';
import { isWithin } from '../../support/paths';
import { byDestination } from '../lookup';
import { type DiscoveredMapping, isAmongSources, type OtherCommand, type Project } from '../mapping';
import { COPIERS, isRunScript, READERS, REMOVERS } from '../names';
import { type BuildFile, buildFileFinder } from './build-files';

/** `node --test dist/` and `mocha dist` read the folder. So does `node dist/server.js` in a `start` script. */
function onlyReads({ program, words, folder, script }: OtherCommand, { mappings }: Project): boolean {
  if (program !== 'node') return READERS.has(program) || REMOVERS.has(program);
  const run = path.resolve(folder, words.find((word) => !word.startsWith('-')) ?? '');
  const isOutput = () =>
    byDestination(mappings)
      .around(run)
      .some((mapping) => !isAmongSources(mapping));
  return words.includes('--test') || words.includes('--check') || (isRunScript(script) && isOutput());
}

/** Whether a command keeps a copy up to date. `cp -n defaults/* config` only seeds files that people then edit. */
export const isCopyStep = ({ program, words }: OtherCommand): boolean =>
  COPIERS.has(program) && !words.some((word) => /^(-[a-z]*[ni][a-z]*|--no-clobber|--ignore-existing)$/.test(word));

/** The paths that a command's words name, in their order. A glob names its fixed part. */
export const operandsOf = ({ folder, words }: OtherCommand): string[] =>
  words.filter((word) => !word.startsWith('-')).map((word) => path.resolve(folder, word.replace(/[^/]*\*.*/, '')));

export const escaped = (text: string): string => text.replace(/[^\w\u0080-\uffff]/g, '\\$&');

/** Whether the text holds the name, and not as a part of a longer one. */
export const hasWord = (text: string, name: string): boolean =>
  text.includes(name) && new RegExp(`(?<![\\w.-])${escaped(name)}(?![\\w-])`).test(text);

/** The steps of a project's build that gave no mapping. They are only read as text, and may write anything. */
export class Writers {
  readonly commands: readonly OtherCommand[];
  readonly buildFilesOf: (home: string) => BuildFile[];
  readonly #byFolder: FolderIndex<OtherCommand>;
  readonly #byHome = new Map<string, readonly OtherCommand[]>();

  constructor(project: Project, listings?: ListingCache) {
    this.commands = project.otherCommands.filter((command) => !onlyReads(command, project));
    this.#byFolder = new FolderIndex(this.commands, ({ folder }) => folder);
    this.buildFilesOf = buildFileFinder(project, (home) => this.commandsOf(home), listings);
  }

  /** The commands of the package in `home`, and of those above it. */
  commandsOf(home: string): readonly OtherCommand[] {
    return remember(this.#byHome, home, () => this.#byFolder.around(home));
  }

  existFor(home: string): boolean {
    return this.commandsOf(home).length > 0 || this.buildFilesOf(home).length > 0;
  }

  /** Whether plain copies are all that the package's own steps make. */
  onlyCopy(home: string): boolean {
    return this.buildFilesOf(home).length === 0 && this.commandsOf(home).every(({ program }) => COPIERS.has(program));
  }

  /** Whether a command copies from a folder that holds `source` to one that holds `copy`, as `cp -r public dist` does. */
  copies(home: string, source: string, copy: string): boolean {
    return this.commandsOf(home).some((command) => {
      const [target = copy, ...origins] = isCopyStep(command) ? operandsOf(command).reverse() : [];
      return isWithin(target, copy) && origins.some((origin) => isWithin(origin, source));
    });
  }

  /** Whether anything but a known compiler may write to the mapping's destination. Among the sources, people do. */
  mayShare(mapping: DiscoveredMapping): boolean {
    return mapping.isAmongSources === true || mapping.learned !== undefined || this.existFor(mapping.home);
  }

  /** A program of the project's own that names the destination, takes its paths from elsewhere, or cannot be read. */
  ownCodeFor({ home, destRoot }: DiscoveredMapping): string | undefined {
    const name = path.basename(destRoot);
    const mayWrite = ({ text }: BuildFile) =>
      text === '' || hasWord(text, name) || /outDir|process\.argv|(from|require\()\s*["']\.\.?\//i.test(text);
    return this.buildFilesOf(home).find((each) =>
      each.isRun ? mayWrite(each) : /(make|just|gulp|grunt)file/i.test(each.file) && hasWord(each.text, name),
    )?.file;
  }

  /** Whether some step goes over all the files in the destination, and so may rewrite stale ones too. */
  rework({ home, destRoot }: DiscoveredMapping): boolean {
    const name = escaped(path.basename(destRoot));
    const listing = new RegExp(`(readdir|glob|walk|find|\\bin )\\w*[( ]*["'\`]?(\\./)?${name}(?![\\w-])`, 'i');
    const isPattern = ({ folder, words }: OtherCommand) =>
      words.some((word) => word.includes('*') && isWithin(destRoot, path.resolve(folder, word)));
    return this.commandsOf(home).some(isPattern) || this.buildFilesOf(home).some(({ text }) => listing.test(text));
  }
}
