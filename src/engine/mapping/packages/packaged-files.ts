import fs from 'node:fs';
import path from 'node:path';
import { isFile } from '../../support/disk';
import { type JsonFile, parseJsonFile, readJsonFile, salvageJson } from '../../support/json-file';
import { withForwardSlashes } from '../../support/paths';

/** The text of a file in one of the archives that Yarn installs, as in `cache/name.zip/node_modules/name/a.json`. */
function archivedText(file: string): string | undefined {
  const [, archive, entry] = /^(.*?\.zip)\/(.+)$/s.exec(withForwardSlashes(file)) ?? [];
  if (archive === undefined || entry === undefined || !isFile(archive)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few runs need it, and configs are read synchronously
  const { strFromU8, unzipSync } = require('fflate') as typeof import('fflate');
  try {
    const bytes = unzipSync(fs.readFileSync(archive), { filter: ({ name }) => name === entry })[entry];
    return bytes && strFromU8(bytes);
  } catch {
    // A damaged archive is a package that is not installed.
    return undefined;
  }
}

/** `isFile` that also looks in an archive. */
export const isPackagedFile = (file: string): boolean => isFile(file) || archivedText(file) !== undefined;

/** `readJsonFile` that also looks in an archive. */
export function readPackagedJson(file: string): JsonFile {
  const text = archivedText(file);
  return text === undefined ? readJsonFile(file) : parseJsonFile(file, text);
}

/** What can be made out in a folder's package.json. Empty when there is none. */
export function manifestIn(folder: string): Record<string, unknown> {
  const file = path.join(folder, 'package.json');
  try {
    return isPackagedFile(file) ? readPackagedJson(file).value : {};
  } catch {
    return salvageJson(file);
  }
}
