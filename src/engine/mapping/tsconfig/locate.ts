import path from 'node:path';
import { isRecord } from '../../support/collections';
import { isFile, isFolder, locate, realPath } from '../../support/disk';
import { salvageJson } from '../../support/json-file';
import { lineage } from '../../support/paths';

export const isTsconfigName = (name: string): boolean =>
  (name.startsWith('tsconfig') && name.endsWith('.json')) || name.endsWith('.tsconfig.json');

/** The tsconfig that `tsc -p`, `tsc -b` or a reference means by this file or folder. */
export const tsconfigAt = (target: string): string =>
  isFolder(target) || !(target.endsWith('.json') || isFile(target)) ? path.join(target, 'tsconfig.json') : target;

const asJsonFile = (file: string) => [file, `${file}.json`].find(isFile);

function targetsOf(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  if (Array.isArray(entry)) return entry.flatMap(targetsOf);
  if (!isRecord(entry)) return [];
  const applies = (condition: string) => ['node', 'require', 'types', 'default'].includes(condition);
  return Object.entries(entry).flatMap(([condition, target]) => (applies(condition) ? targetsOf(target) : []));
}

function exportedFiles(exports: unknown, subpath: string): string[] {
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  const table = hasSubpaths ? exports : { '.': exports };
  if (subpath in table) return targetsOf(table[subpath]);
  return Object.keys(table)
    .sort((first, second) => second.indexOf('*') - first.indexOf('*'))
    .flatMap((key) => {
      const [before = '', after] = key.split('*');
      if (after === undefined || !subpath.startsWith(before) || !subpath.endsWith(after)) return [];
      const middle = subpath.slice(before.length, subpath.length - after.length);
      return targetsOf(table[key]).map((target) => target.split('*').join(middle));
    });
}

function inPackage(folder: string, subpath: string): string | undefined {
  const { exports, tsconfig } = salvageJson(path.join(folder, 'package.json'));
  const target = path.join(folder, subpath);
  const files = exports
    ? exportedFiles(exports, `.${subpath}`).map((file) => path.join(folder, file))
    : [
        ...(subpath === '' ? [] : [target]),
        ...(subpath === '' && typeof tsconfig === 'string' ? [path.join(folder, tsconfig)] : []),
        path.join(target, 'tsconfig.json'),
      ];
  return files.map(asJsonFile).find((file) => file?.endsWith('.json'));
}

/** The file that an `extends` entry names, by TypeScript's rules. */
export function locateExtended(written: string, from: string): string | undefined {
  const name = written.replaceAll('\\', '/');
  if (name === '.' || name === '..') return asJsonFile(path.resolve(from, name, 'tsconfig.json'));
  if (/^\.\.?\//.test(name) || path.isAbsolute(name)) return asJsonFile(locate(from, name));
  const [, packageName = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(name) ?? [];
  for (const folder of lineage(from)) {
    const installed = path.join(folder, 'node_modules', packageName);
    const file = isFolder(installed) ? inPackage(installed, subpath) : undefined;
    // A linked package's relative paths start from where it really lies.
    if (file !== undefined) return realPath(file);
  }
  return undefined;
}
