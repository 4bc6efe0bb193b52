import { isRecord, isStrings, remember } from '../../support/collections';
import { locate } from '../../support/disk';
import type { JsonFile } from '../../support/json-file';
import { childOf, folderOf, nameOf } from '../../support/paths';
import { GARBLED, isGarbled } from '../../support/text-file';
import { readPackagedJson } from '../packages/packaged-files';
import { type MappedExtension, mappedExtensions } from './content-mappers';
import { baseLocator, isPathEntry, type locateExtended } from './extends';
import { MissingBaseError } from './missing-base';

const MAX_EXTENDS_DEPTH = 50;
const CONFIG_DIR = '${configDir}';

const PATH_OPTIONS = ['rootDir', 'outDir', 'declarationDir', 'outFile', 'tsBuildInfoFile'] as const;
export const SWITCHES = [
  'allowJs',
  'checkJs',
  'composite',
  'declaration',
  'declarationMap',
  'emitDeclarationOnly',
  'incremental',
  'inlineSourceMap',
  'noEmit',
  'sourceMap',
] as const;
/** The kind of value of each option that we read. */
export const COMPILER_OPTION_KINDS = new Map<string, 'path' | 'switch' | 'word'>([
  ...PATH_OPTIONS.map((name) => [name, 'path'] as const),
  ...SWITCHES.map((name) => [name, 'switch'] as const),
  ['jsx', 'word'],
]);
const FILE_LISTS = ['files', 'include', 'exclude'] as const;

/** The options that decide what is written where. Paths are absolute. */
export type CompilerOptions = Partial<
  Record<(typeof PATH_OPTIONS)[number] | 'jsx', string> & Record<(typeof SWITCHES)[number], boolean>
>;

type FileLists = Partial<Record<(typeof FILE_LISTS)[number], readonly string[]>>;

/** A tsconfig with everything that it extends merged in. */
export interface Tsconfig extends FileLists {
  /** Absent when the sources were named on the command line. */
  readonly path?: string;
  readonly folder: string;
  readonly options: CompilerOptions;
  readonly references: readonly string[];
  readonly mapped?: readonly MappedExtension[];
}

/** Paths that start with `${configDir}` are still unresolved here, since they depend on who extends the file. */
interface Inheritable {
  readonly options: CompilerOptions;
  readonly lists: FileLists;
  readonly mapped?: readonly MappedExtension[];
}

function ownSettings(json: JsonFile, project: string): Inheritable {
  const folder = folderOf(json.path);
  const anchor = (written: string) => (written.startsWith(CONFIG_DIR) ? written : locate(folder, written));
  const given = json.value['compilerOptions'] ?? {};
  if (!isRecord(given)) throw json.errorAt(['compilerOptions'], '"compilerOptions" must be an object.');
  const isJsconfig = nameOf(json.path) === 'jsconfig.json';
  const options: Record<string, unknown> = isJsconfig ? { allowJs: true, noEmit: true } : {};
  const fail = (name: string, fault: string) => json.errorAt(['compilerOptions', name], `"${name}" ${fault}`);
  for (const name in given) {
    const kind = COMPILER_OPTION_KINDS.get(name);
    if (kind === undefined) continue;
    const value = given[name];
    const type = kind === 'switch' ? 'boolean' : 'string';
    if (value !== null && typeof value !== type) throw fail(name, `must be a ${type}.`);
    // `null` takes back an inherited value.
    if (typeof value !== 'string') options[name] = value ?? undefined;
    else if (isGarbled(value)) throw fail(name, GARBLED);
    else options[name] = kind === 'path' ? anchor(value) : value.toLowerCase();
  }

  const lists: FileLists = {};
  for (const name of FILE_LISTS) {
    const value = json.value[name];
    if (value === undefined || value === null) continue;
    if (!isStrings(value)) throw json.errorAt([name], `"${name}" must be a list of strings.`);
    if (value.some(isGarbled)) throw json.errorAt([name], `"${name}" ${GARBLED}`);
    lists[name] = value.map(anchor);
  }
  return { options, lists, mapped: mappedExtensions(json, project) };
}

function referencesOf(json: JsonFile): string[] {
  const references = json.value['references'] ?? [];
  const paths = Array.isArray(references) && references.map((entry) => (isRecord(entry) ? entry['path'] : undefined));
  if (!isStrings(paths)) throw json.errorAt(['references'], '"references" must be a list of objects with a "path".');
  const folder = folderOf(json.path);
  return paths.map((written) => {
    const target = locate(folder, written);
    // As in `tsc`, the name alone tells a file from a folder.
    return target.endsWith('.json') ? target : childOf(target, 'tsconfig.json');
  });
}

/** Where configs are read from: the disk, or an earlier commit. */
export interface ConfigFiles {
  readonly read: (file: string) => JsonFile;
  readonly locateExtended: typeof locateExtended;
}

/** Several readers can share these, and so read their common bases once. */
export function configsOnDisk(): ConfigFiles {
  const files = new Map<string, JsonFile>();
  return { read: (file) => remember(files, file, () => readPackagedJson(file)), locateExtended: baseLocator() };
}

/** Reads tsconfig files, each at most once. */
export class TsconfigReader {
  readonly #files = new Map<string, JsonFile>();
  readonly #merged = new Map<string, Inheritable>();
  readonly #seen: Set<string>;
  readonly #from: ConfigFiles;
  /** For each file that others extend, those others. */
  readonly extenders = new Map<string, Set<string>>();

  /** Every file that is opened is added to `seen`, even a broken one. */
  constructor(seen = new Set<string>(), from = configsOnDisk()) {
    this.#seen = seen;
    this.#from = from;
  }

  /** Throws, with file and place, when the config or one that it extends cannot be read. */
  read(file: string): Tsconfig {
    const { options, lists, mapped } = this.#merge(file, []);
    const folder = folderOf(file);
    const finish = (written: string) =>
      written.startsWith(CONFIG_DIR) ? locate(folder, `./${written.slice(CONFIG_DIR.length)}`) : written;
    const finished = { ...options };
    for (const name of PATH_OPTIONS) if (options[name] !== undefined) finished[name] = finish(options[name]);
    return {
      path: file,
      folder,
      options: finished,
      files: lists.files?.map(finish),
      include: lists.include?.map(finish),
      exclude: lists.exclude?.map(finish),
      references: referencesOf(this.#json(file)),
      mapped,
    };
  }

  #json(file: string): JsonFile {
    this.#seen.add(file);
    return remember(this.#files, file, () => this.#from.read(file));
  }

  /** Most configs of a monorepo extend the same few files, and those need not be looked for again. */
  #alreadyRead(name: string, from: string): string | undefined {
    const file = isPathEntry(name) ? locate(folderOf(from), name) : undefined;
    return file?.endsWith('.json') && this.#files.has(file) ? file : undefined;
  }

  #merge(file: string, chain: readonly string[]): Inheritable {
    return remember(this.#merged, file, () => {
      const json = this.#json(file);
      const fail = (message: string) => json.errorAt(['extends'], message);
      const given = json.value['extends'] ?? [];
      const names = typeof given === 'string' ? [given] : given;
      if (!isStrings(names)) throw fail('"extends" must be a string or a list of strings.');
      if (chain.length > MAX_EXTENDS_DEPTH) throw fail(`"extends" goes deeper than the limit of ${MAX_EXTENDS_DEPTH}.`);
      const project = folderOf(chain[0] ?? file);
      const inherited = names.map((name) => {
        const base = this.#alreadyRead(name, file) ?? this.#from.locateExtended(name, folderOf(file), project);
        if (base === undefined) throw new MissingBaseError(name, json, project);
        if (base === file || chain.includes(base)) {
          throw fail(`extends "${name}", which leads back to this file. Remove one "extends" from the cycle.`);
        }
        remember(this.extenders, base, () => new Set()).add(file);
        return this.#merge(base, [...chain, file]);
      });
      const merged = { options: {}, lists: {}, mapped: undefined as Inheritable['mapped'] };
      for (const next of [...inherited, ownSettings(json, project)]) {
        Object.assign(merged.options, next.options);
        Object.assign(merged.lists, next.lists);
        merged.mapped = next.mapped ?? merged.mapped;
      }
      return merged;
    });
  }
}
