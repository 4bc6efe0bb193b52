import { isBuildInfo } from '../../scan/candidates';
import { isRecord, isStrings } from '../../support/collections';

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
  return isBuildInfo(file) || isRecord(fileInfos) ? { kind: 'unknown', text } : { kind: 'other' };
}
