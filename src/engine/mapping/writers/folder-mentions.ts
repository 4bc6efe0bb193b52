import path from 'node:path';
import { remember, stringsIn, unique } from '../../support/collections';
import { isFolder, listIfReadable, locate } from '../../support/disk';
import type { ListingCache } from '../../support/listing-cache';
import { ancestors, childOf, folderOf, isWithin, nameOf, relativePath, resolveWritten } from '../../support/paths';
import { byDestination, bySourceRoot, manifestAt } from '../lookup';
import { isAmongSources, learningOf, type OtherCommand, type Project } from '../mapping';
import { ENTRY_FIELDS, isUsualOutputName, PUBLISHING_FIELDS, SITE_GENERATORS, USUAL_SOURCE_NAMES } from '../names';
import type { BuildFile } from './build-files';
import { joinWords, outputOptionsIn } from './output-options';
import { escaped, isCopyStep, operandsOf, type Writers } from './writers';

const valuesOf = (manifest: Record<string, unknown>, fields: readonly string[]) =>
  fields.flatMap((field) => stringsIn(manifest[field]));

const lineOf = ({ program, words }: OtherCommand) => joinWords([program, ...words]);

/** Whether the name is a step of a path: beside a slash, alone in quotes, or a whole line. A variable's name is not. */
function hasPath(text: string, name: string): boolean {
  const step = escaped(name);
  const forms = [
    `(?<![\\w.-])${step}/`,
    `(?<!["'\x60][\\w@-]+)/${step}(?![\\w.-])`,
    `["'\x60]${step}["'\x60]`,
    `^${step}$`,
  ];
  return text.includes(name) && new RegExp(forms.join('|'), 'm').test(text);
}

/** Which folders a project's scripts, configs and package.json files speak of. `.gitignore` does not count. */
export class FolderMentions {
  readonly #project: Project;
  readonly #writers: Writers;
  readonly #listings: ListingCache | undefined;
  readonly #manifests = new Map<string, Record<string, unknown>>();
  readonly #options = new Map<string | OtherCommand, readonly string[]>();
  readonly #commandOutputs = new Map<string, readonly string[]>();
  readonly #outputs = new Map<string, readonly string[]>();
  readonly #entries = new Map<string, readonly string[]>();
  readonly #steps = new Map<string, string>();

  constructor(project: Project, writers: Writers, listings?: ListingCache) {
    this.#listings = listings;
    this.#project = project;
    this.#writers = writers;
  }

  #fields(home: string, fields: readonly string[]): string[] {
    return valuesOf(
      remember(this.#manifests, home, () => manifestAt(this.#project, home)),
      fields,
    );
  }

  /** The folders that a package's site generator writes to by default. */
  #siteOutputs(home: string): string[] {
    const { files } = this.#listings?.peek(home) ?? listIfReadable(home);
    const programs = this.#writers.commandsOf(home).flatMap(({ folder, program }) => (folder === home ? program : []));
    return SITE_GENERATORS.filter(
      ({ program, config }) => programs.some((each) => program.test(each)) || files.some((name) => config.test(name)),
    ).map(({ output }) => output);
  }

  /** The text of the build steps that gave no mapping. */
  #stepsOf(home: string): string {
    return remember(this.#steps, home, () =>
      [
        ...this.#siteOutputs(home),
        ...this.#writers.commandsOf(home).map(({ words }) => words.join('\n').replaceAll('=', '\n')),
        ...this.#writers
          .buildFilesOf(home)
          .map(({ file, text }) => (/\.([cm]?[jt]s|json|py)$/.test(file) ? text : text.replace(/[\s=;]+/g, '\n'))),
      ].join('\n'),
    );
  }

  /** The folders that the output options of a command or a build file name. `-o src/output.css` names a file, and so none. */
  #outputsIn(step: OtherCommand | BuildFile, home: string): string[] {
    const values =
      'file' in step
        ? remember(this.#options, step.text, () => outputOptionsIn(step.text, step.builds))
        : remember(this.#options, step, () => outputOptionsIn(lineOf(step)));
    const from = 'file' in step ? folderOf(step.file) : step.folder;
    return values
      .flatMap((value) => unique([home, from]).map((base) => locate(base, value)))
      .filter((folder) => !isWithin(folder, home) && isFolder(folder));
  }

  /** The folders that follow a flag such as `--out-dir` in a package.json script. */
  commandOutputs(home: string): readonly string[] {
    return remember(this.#commandOutputs, home, () =>
      this.#writers.commandsOf(home).flatMap((command) => this.#outputsIn(command, home)),
    );
  }

  /** The same, and those of such options in build files. */
  namedOutputs(home: string): readonly string[] {
    return remember(this.#outputs, home, () => [
      ...this.commandOutputs(home),
      ...this.#siteOutputs(home).map((name) => childOf(home, name)),
      ...this.#writers.buildFilesOf(home).flatMap((file) => this.#outputsIn(file, home)),
    ]);
  }

  /** Whether the path is in a folder that a build step gives as its output folder. */
  isInNamedOutput(home: string, file: string): boolean {
    return this.namedOutputs(home).some((folder) => isWithin(folder, file));
  }

  /** The folders that these fields of package.json point into. */
  #entryFolders(home: string, fields: readonly string[]): readonly string[] {
    return remember(this.#entries, `${home}\0${fields.join()}`, () =>
      this.#fields(home, fields)
        .map((entry) => resolveWritten(home, entry.replace(/[^/]*\*.*/, '')))
        .map((entry) => (isFolder(entry) ? entry : folderOf(entry)))
        .filter((folder) => !isWithin(folder, home)),
    );
  }

  /** The same, or in a known compiler's, an entry point's, or one such as `dist`. `public/lib` holds libraries. */
  #isPlainOutput(home: string, file: string): boolean {
    const isUsual = (folder: string) =>
      !isWithin(folder, home) &&
      isUsualOutputName(nameOf(folder)) &&
      (nameOf(folder) !== 'lib' || folderOf(folder) === home);
    return (
      ancestors(file).some(isUsual) ||
      byDestination(this.#project.mappings)
        .around(file)
        .some((each) => !isAmongSources(each) && !learningOf(each)) ||
      this.#entryFolders(home, ENTRY_FIELDS).some((folder) => isWithin(folder, file)) ||
      this.isInNamedOutput(home, file)
    );
  }

  /** The files that package.json gives as entry points. A pattern keeps its `*`. */
  entriesOf(home: string): string[] {
    return this.#fields(home, ENTRY_FIELDS).map((entry) => resolveWritten(home, entry));
  }

  /** Whether a file that was built from `source` lies in an output folder, or in a step's copy of one. */
  isInOutputFolder(home: string, file: string, source: string): boolean {
    const isCopied = (command: OtherCommand) => {
      const [target = '', ...origins] = operandsOf(command).reverse();
      return (
        !isWithin(target, home) && isWithin(target, file) && origins.some((each) => this.#isPlainOutput(home, each))
      );
    };
    // A published `config/db.js` may be an edited copy of `defaults/db.js`.
    const published = path.extname(file) === path.extname(source) ? [] : this.#entryFolders(home, ['files']);
    return (
      this.#isPlainOutput(home, file) ||
      published.some((folder) => isWithin(folder, file)) ||
      this.#writers.commandsOf(home).filter(isCopyStep).some(isCopied)
    );
  }

  /** Whether a build reads the folder: a step or a tsconfig names it, or it has a name such as `src`. */
  isSourceFolder(home: string, folder: string): boolean {
    const own = ancestors(folder).filter((each) => !isWithin(each, home));
    return (
      own.length === 0 ||
      own.some((each) => USUAL_SOURCE_NAMES.has(nameOf(each)) || this.isInSteps(home, each)) ||
      bySourceRoot(this.#project.mappings)
        .around(folder)
        .some(({ root }) => own.includes(root))
    );
  }

  isEntryFolder(home: string, folder: string): boolean {
    return hasPath(this.#fields(home, ENTRY_FIELDS).join('\n'), nameOf(folder));
  }

  isInSteps(home: string, folder: string): boolean {
    // `'assets/icons'` could be a module's name, were it not this folder's whole path.
    return [nameOf(folder), relativePath(home, folder)].some((name) => hasPath(this.#stepsOf(home), name));
  }

  /** Whether a step names the folder itself, and not only a file in it. */
  isUsedWhole(home: string, folder: string): boolean {
    return hasPath(this.#stepsOf(home).replace(/[^\s"'`]*\.\w+(?=[\s"'`]|$)/g, ''), nameOf(folder));
  }

  /** Whether a package.json or a tsconfig gives the folder as the package's own. */
  isPublished(home: string, folder: string): boolean {
    const paths = this.#fields(home, [...ENTRY_FIELDS, ...PUBLISHING_FIELDS]).join('\n');
    return byDestination(this.#project.mappings).inside(folder).length > 0 || hasPath(paths, nameOf(folder));
  }
}
