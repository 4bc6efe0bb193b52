import path from 'node:path';
import { locate, realPath } from '../../support/disk';
import { childOf, ancestors } from '../../support/paths';
import { packageFolders, splitSpecifier } from '../packages/package-folders';
import { isPackagedFile, manifestIn } from '../packages/packaged-files';
import { exportedTargets, targetsIn } from '../packages/subpaths';
import { workspacePackages } from '../packages/workspaces';

/** Whether an `extends` entry is a path, and not the name of a package or an import. */
export const isPathEntry = (written: string): boolean => /^\.\.?[/\\]/.test(written) || path.isAbsolute(written);

const asJsonFile = (file: string) =>
  [file, `${file}.json`].find((each) => each.endsWith('.json') && isPackagedFile(each));

function inFolder(folder: string): string | undefined {
  const { tsconfig } = manifestIn(folder);
  const named = typeof tsconfig === 'string' ? path.resolve(folder, tsconfig) : undefined;
  const files = named === undefined ? [] : [named, childOf(named, 'tsconfig')];
  return [...files, childOf(folder, 'tsconfig')].map(asJsonFile).find(Boolean);
}

const exportedFile = (folder: string, exports: unknown, subpath: string) =>
  exportedTargets(exports, subpath)
    .map((target) => asJsonFile(path.join(folder, target)))
    .find(Boolean);

function inPackage(folder: string, subpath: string): string | undefined {
  const { exports } = manifestIn(folder);
  const target = path.join(folder, subpath);
  return exports ? exportedFile(folder, exports, subpath) : (asJsonFile(target) ?? inFolder(target));
}

function inInstalledPackage(specifier: string, from: string, project: string): string | undefined {
  const [name, subpath] = splitSpecifier(specifier);
  for (const folder of packageFolders(name, from, project)) {
    const file = inPackage(folder, subpath);
    // A linked package's relative paths start from where it really lies.
    if (file !== undefined) return realPath(file);
  }
  return undefined;
}

/** Through the `imports` of the package that holds `from`, or through its `exports` by its own name. */
function inOwnPackage(specifier: string, from: string, project: string): string | undefined {
  const home = ancestors(from).find((folder) => isPackagedFile(childOf(folder, 'package.json')));
  if (home === undefined) return undefined;
  const { name: ownName, imports, exports } = manifestIn(home);
  const byName = (bare: string) => {
    const [name, subpath] = splitSpecifier(bare);
    return name === ownName ? exportedFile(home, exports, subpath) : undefined;
  };
  if (!specifier.startsWith('#')) return byName(specifier);
  return targetsIn(imports, specifier)
    .map((target) =>
      target.startsWith('./')
        ? asJsonFile(path.join(home, target))
        : (byName(target) ?? inInstalledPackage(target, home, project)),
    )
    .find(Boolean);
}

/**
 * The file that an `extends` entry in the folder `from` names. TypeScript resolves it as a NodeNext import of JSON.
 * `project` is the folder of the config at which the chain began.
 */
export function locateExtended(written: string, from: string, project = from): string | undefined {
  const name = written.replaceAll('\\', '/');
  if (name === '.' || name === '..') return inFolder(path.resolve(from, name));
  if (!isPathEntry(name)) return inOwnPackage(name, from, project) ?? inInstalledPackage(name, from, project);
  const file = locate(from, name);
  return [file, `${file}.json`].find(isPackagedFile);
}

/** `locateExtended` that also finds a package of the workspace before an install has linked it. It serves one search. */
export function baseLocator(): typeof locateExtended {
  const memberNamed = workspacePackages();
  function locateBase(written: string, from: string, project = from): string | undefined {
    const file = locateExtended(written, from, project);
    if (file !== undefined || isPathEntry(written)) return file;
    const [name, subpath] = splitSpecifier(written.replaceAll('\\', '/'));
    const [installed] = packageFolders(name, from, project);
    const member = installed === undefined ? memberNamed(name, from) : undefined;
    return member && inPackage(member, subpath);
  }
  return locateBase;
}
