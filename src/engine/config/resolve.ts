import path from 'node:path';
import { unique } from '../support/collections';
import { locate } from '../support/disk';
import { splitPatterns } from '../support/globs';
import { CleanDestError } from '../support/problems';
import { findConfig, readNamedConfig } from './config-file';
import { notADuration, parseDuration } from './duration';
import type { KeepFor } from './keep-for';
import { type FileMap, type Layer, listOf, type Options } from './options';

/** A value with the folder that it is relative to. */
export interface Based<T> {
  readonly value: T;
  readonly base: string;
  readonly file?: string;
}

export interface Declaration {
  readonly srcRoot: Based<readonly string[]>;
  readonly destRoot: Based<string>;
  readonly basePattern?: Based<string>;
  readonly fileMap?: Based<FileMap>;
  readonly force: boolean;
}

/** Where removed files go, unless the call that applies the plan says otherwise. */
export interface RemovalOptions {
  readonly permanent?: boolean;
  readonly moveTo?: string;
  readonly dryRun?: boolean;
}

/** Options from every place, merged. */
export interface Settings {
  readonly declarations: readonly Declaration[];
  /** Whether builds are looked for, as they always are when none is declared. */
  readonly discovers: boolean;
  readonly ignores: readonly Based<string>[];
  readonly projects: readonly string[];
  readonly keepFor?: KeepFor;
  readonly removal: RemovalOptions;
  readonly verbose: boolean;
  readonly configFiles: readonly string[];
  /** The one that `--config` names. */
  readonly namedConfig?: string;
}

const isGiven = (value: unknown) =>
  value !== undefined && value !== null && !(Array.isArray(value) && value.length === 0);

/** The value from the first layer that has one. */
function pick<K extends keyof Options>(layers: readonly Layer[], key: K): Based<NonNullable<Options[K]>> | undefined {
  const layer = layers.find(({ options }) => isGiven(options[key]));
  return layer && { value: layer.options[key] as NonNullable<Options[K]>, base: layer.base, file: layer.file };
}

function declarationOf(layers: readonly Layer[], force: boolean, entry?: number): Declaration {
  const [srcRoot, destRoot] = [pick(layers, 'srcRoot'), pick(layers, 'destRoot')];
  const [basePattern, fileMap] = [pick(layers, 'basePattern'), pick(layers, 'fileMap')];
  if (srcRoot && destRoot?.value) {
    return { srcRoot: { ...srcRoot, value: listOf(srcRoot.value) }, destRoot, basePattern, fileMap, force };
  }
  const path = (srcRoot ?? destRoot ?? basePattern ?? fileMap ?? layers[0])?.file;
  const [source, destination] = path === undefined ? ['--src-root', '--dest-root'] : ['"srcRoot"', '"destRoot"'];
  const missing = srcRoot ? `${destination} is` : destRoot ? `${source} is` : `${source} and ${destination} are`;
  const place = entry === undefined ? '' : ` from entry ${entry + 1} of "mappings"`;
  throw new CleanDestError(`${missing} missing${place}. Name both the source folder and the output folder.`, { path });
}

const has = (layer: Layer, ...keys: (keyof Options)[]) => keys.some((key) => isGiven(layer.options[key]));
const choosesBuilds = (layer: Layer) => has(layer, 'srcRoot', 'destRoot', 'mappings', 'project');

/** Layers merge key by key, but the first to choose between roots, `mappings` and `project` overrules the later ones. */
function declarationsOf(layers: readonly Layer[]): Declaration[] {
  const force = pick(layers, 'force')?.value ?? false;
  const shapesMapping = (layer: Layer) => has(layer, 'srcRoot', 'destRoot', 'mappings', 'basePattern', 'fileMap');
  const chooser = layers.find(choosesBuilds);
  if (!chooser) return layers.some(shapesMapping) ? [declarationOf(layers, force)] : [];

  const earlier = layers.slice(0, layers.indexOf(chooser));
  if (has(chooser, 'project')) {
    if (![...earlier, chooser].some(shapesMapping)) return [];
    const both = chooser.file
      ? '"project" cannot be used with "srcRoot", "destRoot", "basePattern", "fileMap" or "mappings"'
      : '--project cannot be used with --src-root, --dest-root, --base-pattern or --file-map';
    throw new CleanDestError(`${both}. Choose one.`, { path: chooser.file });
  }
  const hasOwn = has(chooser, 'srcRoot', 'destRoot');
  const shared = { fileMap: chooser.options.fileMap, basePattern: hasOwn ? undefined : chooser.options.basePattern };
  const listed = (chooser.options.mappings ?? []).map((options, entry) =>
    declarationOf([...earlier, { ...chooser, options: { ...shared, ...options } }], force, entry),
  );
  return hasOwn ? [declarationOf(layers, force), ...listed] : listed;
}

/** Every layer's ignores count: one that went missing would cost a file. */
export function ignoresOf({ options, base, file }: Layer): Based<string>[] {
  const lists = [options, ...(options.mappings ?? [])].flatMap(({ ignore }) => listOf(ignore));
  return splitPatterns(lists).map((value) => {
    if (!/^!(?!\()/.test(value)) return { value, base, file };
    throw new CleanDestError(`the ignore pattern "${value}" cannot start with "!". List only the files to keep.`, {
      path: file,
    });
  });
}

/** Merges the ways to remove. Of `permanent` and `moveTo`, the earlier layer's choice stands. */
export function removalOf(layers: readonly Layer[]): RemovalOptions {
  const dryRun = pick(layers, 'dryRun')?.value ?? false;
  const permanent = pick(layers, 'permanent')?.value ?? false;
  const chooser = layers.find(({ options }) => (permanent && options.permanent) || options.moveTo);
  const moveTo = chooser?.options.moveTo;
  if (!chooser || !moveTo) return { permanent, dryRun };
  if (chooser.options.permanent) {
    const both = chooser.file
      ? '"permanent" cannot be used with "moveTo"'
      : '--permanent cannot be used with --move-to';
    throw new CleanDestError(`${both}. Choose one.`, { path: chooser.file });
  }
  return { permanent: false, moveTo: locate(chooser.base, moveTo), dryRun };
}

function keepForOf(layers: readonly Layer[]): KeepFor | undefined {
  const picked = pick(layers, 'keepFor');
  if (!picked) return undefined;
  const duration = parseDuration(picked.value);
  if (!duration) throw new CleanDestError(`--keep-for ${notADuration(picked.value)}`);
  return { ...duration, isGiven: picked.file === undefined };
}

/** Lays `options` over the configuration of the folder. */
export function resolveSettings(options: Options, cwd: string): Settings {
  const configs = [options.config === undefined ? undefined : readNamedConfig(options.config, cwd), findConfig(cwd)];
  const config = configs.find((layer) => layer !== undefined);
  const base = path.resolve(options.relativeTo ?? cwd);
  const layers = [{ options, base }, ...(config ? [config] : [])];
  const declarations = declarationsOf(layers);
  const project = declarations.length === 0 ? pick(layers, 'project') : undefined;
  // `-s a -d b` cleans only `b`, although the config file adds its own mappings to discovery.
  const discover = pick(layers.slice(0, layers.findIndex(choosesBuilds) + 1), 'discover');
  // An ignore may have been written from either folder, and both readings keep files.
  const given = unique([base, cwd]).map((each) => ({ options, base: each }));
  return {
    declarations,
    discovers: declarations.length === 0 || discover?.value === true,
    ignores: [...given, ...configs].flatMap((layer) => (layer ? ignoresOf(layer) : [])),
    projects: listOf(project?.value).map((name) => locate(project?.base ?? cwd, name)),
    keepFor: keepForOf(layers),
    removal: removalOf(layers),
    verbose: pick(layers, 'verbose')?.value ?? false,
    configFiles: configs.flatMap((layer) => (layer?.file === undefined ? [] : [layer.file])),
    namedConfig: configs[0]?.file,
  };
}
