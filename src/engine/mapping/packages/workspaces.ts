import path from 'node:path';
import { isRecord, isStrings, remember } from '../../support/collections';
import { isFile } from '../../support/disk';
import { salvageJson } from '../../support/json-file';
import { readTextFile } from '../../support/text-file';
import { enclosingFolders } from '../keeps';
import { manifestIn } from './packaged-files';

/* eslint-disable @typescript-eslint/no-require-imports -- few runs need them, and configs are read synchronously */
const yaml = () => require('yaml') as typeof import('yaml');
const fastGlob = () => require('fast-glob') as typeof import('fast-glob');
/* eslint-enable @typescript-eslint/no-require-imports */

/** What can be made out, even in a file with a fault. */
function pnpmPatterns(file: string): unknown {
  if (!isFile(file)) return undefined;
  try {
    const settings: unknown = yaml().parseDocument(readTextFile(file).text.replace(/\r\n?/g, '\n')).toJS();
    return isRecord(settings) ? settings['packages'] : undefined;
  } catch {
    return undefined;
  }
}

/** The folders of the packages that npm, Yarn, pnpm or Lerna count as part of the workspace in `root`. */
export function workspaceFolders(root: string): string[] {
  const { workspaces } = salvageJson(path.join(root, 'package.json'));
  const lists = [
    isRecord(workspaces) ? workspaces['packages'] : workspaces,
    salvageJson(path.join(root, 'lerna.json'))['packages'],
    pnpmPatterns(path.join(root, 'pnpm-workspace.yaml')),
  ];
  const patterns = lists.filter(isStrings).flat().filter(Boolean);
  if (patterns.length === 0) return [];
  const manifests = fastGlob().sync(
    patterns.map((pattern) => `${pattern.replaceAll('\\', '/').replace(/\/+$/, '')}/package.json`),
    { cwd: root, ignore: ['**/node_modules/**'], followSymbolicLinks: false, suppressErrors: true },
  );
  return manifests.map((manifest) => path.dirname(path.resolve(root, manifest)));
}

/** Finds the folder of a package by its name, in the workspaces around a folder. It lists each workspace once. */
export function workspacePackages(): (name: string, from: string) => string | undefined {
  const known = new Map<string, ReadonlyMap<unknown, string>>();
  const membersOf = (root: string) =>
    remember(known, root, () => new Map(workspaceFolders(root).map((folder) => [manifestIn(folder)['name'], folder])));
  return (name, from) =>
    enclosingFolders(from)
      .map((root) => membersOf(root).get(name))
      .find(Boolean);
}
