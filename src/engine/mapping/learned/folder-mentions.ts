import { remember, stringsIn } from '../../support/collections';
import { salvageJson } from '../../support/json-file';
import { childOf, folderOf, isWithin, nameOf, relativePath } from '../../support/paths';
import type { Area } from './areas';
import type { Project } from '../mapping';
import { escaped, type Writers } from '../writers/writers';

const ENTRY_FIELDS = ['main', 'module', 'browser', 'types', 'typings', 'exports', 'bin', 'style', 'unpkg', 'esnext'];
const OTHER_FIELDS = ['files', 'imports', 'typesVersions', 'publishConfig'];

/** `--out-dir lib`, `outDir: resolve(__dirname, 'lib')`, `gulp.dest('lib')` and the like. */
const OUTPUT_OPTION =
  /(?:\b(?:out|output|dest)[-_]?(?:dir|path|folder)?|\bdist[-_]?dir|(?<!\S)-[do])["'`]?[ =:(\n]\s*(?:[=:]\s*)?(?:[\w.]+\((?:__dirname, )?)?["'`]?([^\s"'`;,)]+)/gi;

/** A copy that somebody keeps on purpose, even if a script makes it or compares with it. */
export const isKeptCopy = (name: string): boolean =>
  /(^|[^a-z])(back-?ups?|bak|old|prev(ious)?|baseline|before|snapshots?|orig(inal)?|archived?|copy|saved|v\d[\d.]*)([^a-z]|$)/i.test(
    name,
  );

const textOfFields = (manifest: Record<string, unknown>, fields: readonly string[]) =>
  fields.flatMap((field) => stringsIn(manifest[field])).join('\n');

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
  readonly #manifests = new Map<string, Record<string, unknown>>();
  readonly #outputs = new Map<string, readonly string[]>();
  readonly #commands = new Map<string, string>();
  readonly #steps = new Map<string, string>();

  constructor(project: Project, writers: Writers) {
    this.#project = project;
    this.#writers = writers;
  }

  #manifest(home: string) {
    return remember(this.#manifests, home, () => salvageJson(childOf(home, 'package.json')));
  }

  #commandText(home: string): string {
    return remember(this.#commands, home, () =>
      this.#writers
        .commandsOf(home)
        .filter(({ words }) => words.length > 0)
        .map(({ words }) => words.join('\n'))
        .join('\n')
        .replaceAll('=', '\n'),
    );
  }

  /** The text of the build steps that gave no mapping. */
  #stepsOf(home: string): string {
    return remember(this.#steps, home, () => {
      return [
        this.#commandText(home),
        ...this.#writers
          .buildFilesOf(home)
          .map(({ file, text }) => (/\.([cm]?[jt]s|json|py)$/.test(file) ? text : text.replace(/[\s=;]+/g, '\n'))),
      ].join('\n');
    });
  }

  isEntryFolder(home: string, folder: string): boolean {
    return hasPath(textOfFields(this.#manifest(home), ENTRY_FIELDS), nameOf(folder));
  }

  isInSteps(home: string, folder: string): boolean {
    return hasPath(this.#stepsOf(home), nameOf(folder));
  }

  /** Whether a step names the folder itself, and not only a file in it. */
  isUsedWhole(home: string, folder: string): boolean {
    return hasPath(this.#stepsOf(home).replace(/[^\s"'`]*\.\w+(?=[\s"'`]|$)/g, ''), nameOf(folder));
  }

  #givesAsOutput(text: string, home: string, folder: string): boolean {
    const name = relativePath(home, folder);
    if (!text.includes(name)) return false;
    const outputs = remember(this.#outputs, text, () =>
      [...text.matchAll(OUTPUT_OPTION)].map(([, value]) => `/${value}/`),
    );
    return outputs.some((output) => output.includes(`/${name}/`));
  }

  /** Whether it follows a flag such as `--out-dir` in a package.json script. */
  isCommandOutput(home: string, folder: string): boolean {
    return this.#givesAsOutput(this.#commandText(home), home, folder);
  }

  /** The same, or such an option in a build file. */
  isOutput(home: string, folder: string): boolean {
    return (
      this.isCommandOutput(home, folder) ||
      this.#writers.buildFilesOf(home).some(({ text }) => this.#givesAsOutput(text, home, folder))
    );
  }

  /** Whether a package.json or a tsconfig gives the folder as the package's own. */
  isPublished(home: string, folder: string): boolean {
    const paths = textOfFields(this.#manifest(home), [...ENTRY_FIELDS, ...OTHER_FIELDS]);
    return this.#project.mappings.some(({ destRoot }) => isWithin(folder, destRoot)) || hasPath(paths, nameOf(folder));
  }

  isNamed({ home, root, kind, hasOutputName }: Area): boolean {
    const parent = folderOf(root);
    if (parent !== home && !this.isPublished(home, parent) && !this.isInSteps(home, parent) && !hasOutputName)
      return false;
    // Most tools write to `dist` unless they are told otherwise.
    if (kind === 'in-place' || nameOf(root) === 'dist')
      return this.#writers.existFor(home) || (kind !== 'in-place' && this.isPublished(home, root));
    return this.isPublished(home, root) || this.isInSteps(home, root);
  }
}
