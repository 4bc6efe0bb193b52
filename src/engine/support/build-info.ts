import { textOf } from './disk';
import path from 'node:path';
import { isRecord, isStrings } from './collections';
import { fold } from './paths';

/**
 * A test of whether the last `tsc` run read a source; undefined when the file is no build info. Case is ignored, since
 * `tsc` lowers it on Windows and macOS.
 */
export function sourcesInBuildInfo(file: string): ((source: string) => boolean) | undefined {
  let state: unknown;
  try {
    state = JSON.parse(textOf(file));
  } catch {
    return undefined;
  }
  if (!isRecord(state)) return undefined;
  const { fileNames } = isRecord(state['program']) ? state['program'] : state;
  if (!isStrings(fileNames)) return undefined;
  const own = fileNames.filter((name) => !name.includes('node_modules/'));
  const sources = new Set(own.map((name) => fold(path.resolve(path.dirname(file), name))));
  return (source) => sources.has(fold(source));
}
