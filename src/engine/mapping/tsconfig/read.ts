import path from 'node:path';
import { isRecord, isStrings, remember } from '../../support/collections';
import { locate } from '../../support/disk';
import type { JsonFile } from '../../support/json-file';
import { childOf } from '../../support/paths';
import { GARBLED, isGarbled } from '../../support/text-file';
import { readPackagedJson } from '../packages/packaged-files';
import { type MappedExtension, mappedExtensions } from './content-mappers';
import { isPathEntry, locateExtended } from './extends';
import { MissingBaseError } from './missing-base';

const MAX_EXTENDS_DEPTH = 50;
const CONFIG_DIR = '${configDir}';

export const PATH_OPTIONS = ['rootDir', 'outDir', 'declarationDir', 'outFile', 'tsBuildInfoFile'] as const;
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
  const anchor = (written: string) =>
    written.startsWith(CONFIG_DIR) ? written : locate(path.dirname(json.path), written);
  const given = json.value['compilerOptions'] ?? {};
  if (!isRecord(given)) throw json.errorAt(['compilerOptions'], '"compilerOptions" must be an object.');
  const isJsconfig = path.basename(json.path) === 'jsconfig.json';
  const options: Record<string, unknown> = isJsconfig ? { allowJs: true, noEmit: true } : {};
  const take = (name: string, type: 'string' | 'boolean', convert?: (text: string) => string) => {
    const value = given[name];
    const fail = (fault: string) => json.errorAt(['compilerOptions', name], `"${name}" ${fault}`);
    // `null` takes back an inherited value.
    if (value === null) options[name] = undefined;
    if (value === null || value === undefined) return;
    if (typeof value !== type) throw fail(`must be a ${type}.`);
    if (typeof value === 'string' && isGarbled(value)) throw fail(GARBLED);
    options[name] = typeof value === 'string' ? convert?.(value) : value;
  };
  for (const name of PATH_OPTIONS) take(name, 'string', anchor);
  for (const name of SWITCHES) take(name, 'boolean');
  take('jsx', 'string', (text) => text.toLowerCase());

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
  // As in `tsc`, the name alone tells a file from a folder.
  return paths
    .map((written) => locate(path.dirname(json.path), written))
    .map((target) => (target.endsWith('.json') ? target : childOf(target, 'tsconfig.json')));
}

/** Where configs are read from: the disk, or an earlier commit. */
export interface ConfigFiles {
  readonly read: (file: string) => JsonFile;
  readonly locateExtended: typeof locateExtended;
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
  constructor(seen = new Set<string>(), from: ConfigFiles = { read: readPackagedJson, locateExtended }) {
    this.#seen = seen;
    this.#from = from;
  }

  /** Throws, with file and place, when the config or one that it extends cannot be read. */
  read(file: string): Tsconfig {
    const { options, lists, mapped } = this.#merge(file, []);
    const folder = path.dirname(file);
    const finish = (written: string) =>
      written.startsWith(CONFIG_DIR) ? locate(folder, `./${written.slice(CONFIG_DIR.length)}`) : written;
    const paths = Object.fromEntries(PATH_OPTIONS.map((name) => [name, options[name] && finish(options[name])]));
    return {
      path: file,
      folder,
      options: { ...options, ...paths },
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
    const file = isPathEntry(name) ? locate(path.dirname(from), name) : undefined;
    return file?.endsWith('.json') && this.#files.has(file) ? file : undefined;
  }

  #merge(file: string, chain: readonly string[]): Inheritable {
    return remember(this.#merged, file, () => {
      const json = this.#json(file);
      const fail = (message: string) => json.errorAt(['extends'], message);
      const names = [json.value['extends'] ?? []].flat();
      if (!isStrings(names)) throw fail('"extends" must be a string or a list of strings.');
      if (chain.length > MAX_EXTENDS_DEPTH) throw fail(`"extends" goes deeper than the limit of ${MAX_EXTENDS_DEPTH}.`);
      const project = path.dirname(chain[0] ?? file);
      const inherited = names.map((name) => {
        const base = this.#alreadyRead(name, file) ?? this.#from.locateExtended(name, path.dirname(file), project);
        if (base === undefined) throw new MissingBaseError(name, json, project);
        if (base === file || chain.includes(base)) {
          throw fail(`extends "${name}", which leads back to this file. Remove one "extends" from the cycle.`);
        }
        remember(this.extenders, base, () => new Set()).add(file);
        return this.#merge(base, [...chain, file]);
      });
      return [...inherited, ownSettings(json, project)].reduce((merged, next) => ({
        options: { ...merged.options, ...next.options },
        lists: { ...merged.lists, ...next.lists },
        mapped: next.mapped ?? merged.mapped,
      }));
    });
  }
}
