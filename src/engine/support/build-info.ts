import path from 'node:path';
import { isRecord, isStrings, unique } from './collections';
import { textOf } from './disk';
import { fold } from './paths';

type Json = Record<string, unknown>;

/** What a file that may be build info turns out to hold. `json` is all of it, and `program` the part with `fileNames`. */
export type BuildInfo =
  | { readonly kind: 'incremental'; readonly json: Json; readonly program: Json; readonly fileNames: string[] }
  /** What `tsc -b` keeps for a build that is not incremental: only its root files. */
  | { readonly kind: 'roots'; readonly json: Json; readonly roots: string[] }
  /** Build info of a TypeScript whose format we do not know. */
  | { readonly kind: 'unknown'; readonly text: string }
  /** Nothing, or only the start of build info: `tsc` empties the file and then writes it in place. */
  | { readonly kind: 'unfinished' }
  /** Any other file. `tsc` takes no state from it, and it may be somebody's own. */
  | { readonly kind: 'other' };

export type BuildInfoOf<Kind> = Extract<BuildInfo, { kind: Kind }>;

/** What a clean adds to an entry of `fileNames`, after its position, so that `tsc` takes the file for a new one. */
export const FORGOTTEN = '.removed-by-clean-dest';

const ROOTS_KEYS = new Set([
  'root',
  'version',
  'errors',
  'checkPending',
  'semanticErrors',
  'packageJsons',
  'missingPackageJsons',
  'contentMapperIdentities',
]);

export function parseBuildInfo(file: string, text: string): BuildInfo {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return { kind: /^(\{?$|\{")/.test(text) ? 'unfinished' : 'other' };
  }
  if (!isRecord(json) || typeof json['version'] !== 'string' || !/^\d+\.\d+\.\d+/.test(json['version'])) {
    return { kind: 'other' };
  }
  const program = isRecord(json['program']) ? json['program'] : json;
  const { fileNames, fileInfos, root } = program;
  if (isStrings(fileNames) && Array.isArray(fileInfos)) return { kind: 'incremental', json, program, fileNames };
  if (isStrings(root) && Object.keys(json).every((key) => ROOTS_KEYS.has(key))) {
    return { kind: 'roots', json, roots: root };
  }
  // A package.json has a version too.
  return file.endsWith('.tsbuildinfo') || isRecord(fileInfos) ? { kind: 'unknown', text } : { kind: 'other' };
}

/** A file that cannot be read counts as unfinished. */
export const readBuildInfo = (file: string): BuildInfo => parseBuildInfo(file, textOf(file));

/** False only if the last `tsc` run read no file of these names, and none in a folder of these. It looks only at the names. */
export function mayList(file: string, { files, folders }: Record<'files' | 'folders', readonly string[]>): boolean {
  if (files.length + folders.length === 0) return false;
  const list = /"fileNames":(\[.*?"\])/.exec(textOf(file))?.[1] ?? '';
  // An escape could hide a name.
  if (list === '' || list.includes('\\') || list.includes(FORGOTTEN)) return true;
  const [names, folderNames] = [new Set(files.map(fold)), unique(folders).map((name) => `/${fold(name)}/`)];
  return fold(list)
    .split('"')
    .some(
      (each) =>
        (names.has(each.slice(each.lastIndexOf('/') + 1)) || folderNames.some((name) => each.includes(name))) &&
        !/node_modules\/|\.d\.[cm]?ts$/.test(each),
    );
}

/**
 * A test of whether the last `tsc` run read a source; undefined when the file is no build info. Case is ignored, since
 * `tsc` lowers it on Windows and macOS.
 */
export function sourcesInBuildInfo(file: string): ((source: string) => boolean) | undefined {
  const info = readBuildInfo(file);
  if (info.kind !== 'incremental') return undefined;
  const own = info.fileNames.filter((name) => !name.includes('node_modules/'));
  const sources = new Set(own.map((name) => fold(path.resolve(path.dirname(file), name))));
  return (source) => sources.has(fold(source));
}
