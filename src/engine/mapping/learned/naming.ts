import path from 'node:path';
import { remember, stringsIn } from '../../support/collections';
import { salvageJson } from '../../support/json-file';
import { childOf, isWithin } from '../../support/paths';
import type { Project } from '../mapping';
import { escaped, hasWord, type Writers } from '../writers/writers';

const ENTRY_FIELDS = ['main', 'module', 'browser', 'types', 'typings', 'exports', 'bin', 'style', 'unpkg', 'esnext'];
const OTHER_FIELDS = [
  'files',
  'imports',
  'typesVersions',
  'directories',
  'publishConfig',
  'scripts',
  'wireit',
  'nx',
  'tsup',
];

/** A copy that somebody keeps on purpose, even if a script makes it or compares with it. */
export const isKeptCopy = (name: string): boolean =>
  /(^|[^a-z])(back-?ups?|bak|old|prev(ious)?|baseline|before|snapshots?|orig(inal)?|archived?|copy|saved|v\d[\d.]*)([^a-z]|$)/i.test(
    name,
  );

const textOfFields = (manifest: Record<string, unknown>, fields: readonly string[]) =>
  fields.flatMap((field) => stringsIn(manifest[field])).join('\n');

/** All that a package.json says about paths. */
export const pathsIn = (manifest: Record<string, unknown>): string =>
  textOfFields(manifest, [...ENTRY_FIELDS, ...OTHER_FIELDS]);

/** Which folders a project's scripts, configs and package.json files speak of. `.gitignore` does not count. */
export class Naming {
  readonly #project: Project;
  readonly #writers: Writers;
  readonly #manifests = new Map<string, Record<string, unknown>>();
  readonly #steps = new Map<string, string>();

  constructor(project: Project, writers: Writers) {
    this.#project = project;
    this.#writers = writers;
  }

  #manifest(home: string) {
    return remember(this.#manifests, home, () => salvageJson(childOf(home, 'package.json')));
  }

  /** The text of the build steps that gave no mapping. */
  #stepsOf(home: string): string {
    return remember(this.#steps, home, () => {
      const commands = this.#writers.commandsOf(home).map(({ words }) => words.join(' '));
      return [...commands, ...this.#writers.buildFilesOf(home).map(({ text }) => text)].join('\n');
    });
  }

  isEntryFolder(home: string, folder: string): boolean {
    return hasWord(textOfFields(this.#manifest(home), ENTRY_FIELDS), path.basename(folder));
  }

  isInSteps(home: string, folder: string): boolean {
    return hasWord(this.#stepsOf(home), path.basename(folder));
  }

  /** Whether it follows a flag or an option such as `--out-dir`. */
  isOutput(home: string, folder: string): boolean {
    const option = String.raw`(?:\b(?:out|output|dest|dist)[-_]?(?:dir|path|folder)?|(?<!\S)-[do])`;
    const value = String.raw`["'\x60]?\s*[=:( ]\s*(?:[\w.]+\((?:__dirname, )?)?["'\x60]?(?:[^\s"'\x60]*/)?`;
    return new RegExp(`${option}${value}${escaped(path.basename(folder))}(?![\\w-])`, 'i').test(this.#stepsOf(home));
  }

  isNamed(home: string, folder: string): boolean {
    const name = path.basename(folder);
    return (
      this.#project.mappings.some(({ destRoot }) => isWithin(folder, destRoot)) ||
      [home, this.#project.cwd].some((each) => hasWord(pathsIn(this.#manifest(each)), name)) ||
      this.isInSteps(home, folder) ||
      // Most tools write there unless they are told otherwise.
      (name === 'dist' && this.#writers.existFor(home))
    );
  }
}
