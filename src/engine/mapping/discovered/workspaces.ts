import path from 'node:path';
import { isRecord, isStrings } from '../../support/collections';
import { isFile } from '../../support/disk';
import { salvageJson } from '../../support/json-file';
import { readTextFile } from '../../support/text-file';

function pnpmPatterns(file: string): string[] {
  if (!isFile(file)) return [];
  const block = /^packages:(.*(?:\r?\n(?:[ \t#-].*)?)*)/m.exec(readTextFile(file).text)?.[1] ?? '';
  return block
    .replace(/#.*/g, '')
    .split(/[\n,[\]]/)
    .map((item) => item.replace(/^\s*(- )?\s*['"]?|['"]?\s*$/g, ''))
    .filter(Boolean);
}

/** The folders of the packages that npm, Yarn, pnpm or Lerna count as part of the workspace in `root`. */
export async function workspaceFolders(root: string): Promise<string[]> {
  const { workspaces } = salvageJson(path.join(root, 'package.json'));
  const lists = [
    isRecord(workspaces) ? workspaces['packages'] : workspaces,
    salvageJson(path.join(root, 'lerna.json'))['packages'],
    pnpmPatterns(path.join(root, 'pnpm-workspace.yaml')),
  ];
  const patterns = lists.filter(isStrings).flat();
  if (patterns.length === 0) return [];
  const { default: fastGlob } = await import('fast-glob');
  const manifests = await fastGlob(
    patterns.map((pattern) => `${pattern.replaceAll('\\', '/').replace(/\/+$/, '')}/package.json`),
    { cwd: root, ignore: ['**/node_modules/**'], followSymbolicLinks: false, suppressErrors: true },
  );
  return manifests.map((manifest) => path.dirname(path.resolve(root, manifest)));
}
