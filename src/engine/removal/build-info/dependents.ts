import path from 'node:path';
import { isProject } from '../../config/project-folder';
import { knownBuilds } from '../../mapping/discovered/builds';
import { enclosingFolders } from '../../mapping/keeps';
import type { DiscoveredMapping, Project } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { TsconfigReader } from '../../mapping/tsconfig/read';
import { groupBy, remember } from '../../support/collections';
import { isFile, lstat, realPath } from '../../support/disk';
import { Pacer } from '../../support/pacer';
import { byText, childOf, fold, isWithin } from '../../support/paths';
import { isMissing, type Problem } from '../../support/problems';
import type { Dependent } from '../outcome';
import { tryEach } from '../retry';
import { editBuildInfo, editFailure } from './edit';
import { entryPath, withLostRoot, withoutFiles } from './mark';

/** The repository's outermost project, or with no repository the nearest one above. A package's users are there. */
function workspaceOf(cwd: string): string {
  const folders = enclosingFolders(cwd);
  const isRepository = lstat(childOf(folders.at(-1) ?? cwd, '.git')) !== undefined;
  const above = folders.slice(1);
  return (isRepository ? above.findLast(isProject) : above.find(isProject)) ?? cwd;
}

async function buildsAround({ cwd, mappings, searched }: Project): Promise<DiscoveredMapping[]> {
  const workspace = workspaceOf(cwd);
  const own = mappings.filter((mapping) => mapping.kind === 'discovered');
  return workspace === cwd && searched ? own : [...own, ...(await knownBuilds(workspace, new Pacer()))];
}

/** For a tsconfig, those that it refers to, however indirectly. */
function referenceFinder(): (tsconfig: string) => Set<string> {
  const reader = new TsconfigReader();
  const referencesOf = (file: string) => {
    try {
      return reader.read(file).references;
    } catch {
      return [];
    }
  };
  return (tsconfig) => {
    const reached = new Set(referencesOf(tsconfig));
    for (const file of reached) referencesOf(file).forEach((reference) => reached.add(reference));
    return reached;
  };
}

/** Finds the file that an entry names. It may lead through a link in node_modules, and be in lower case. */
function entryFinder(files: readonly string[]): (buildInfo: string, name: string) => string | undefined {
  const byName = groupBy(files, (file) => fold(path.basename(file)));
  const reals = new Map<string, string>();
  const realFolder = (file: string) => remember(reals, path.dirname(file), () => fold(realPath(path.dirname(file))));
  return (buildInfo, name) =>
    byName.get(fold(path.basename(name)))?.find((file) => realFolder(file) === realFolder(entryPath(buildInfo, name)));
}

/**
 * Makes each project that read one of these files check again. `tsc -b` would call it up to date, although it only
 * compiled because a stale `core/dist/money.d.ts` was still there.
 */
export async function markDependents(project: Project, going: readonly string[]) {
  const readable = going.filter((file) => isDeclaration(file) || file.endsWith('.json'));
  const builds = readable.length === 0 ? [] : await buildsAround(project);
  const find = entryFinder(readable);
  const referencesOf = referenceFinder();
  const writtenBy = (tsconfigs: ReadonlySet<string>) => {
    const roots = builds.filter(({ tsconfig = '' }) => tsconfigs.has(tsconfig)).map(({ destRoot }) => destRoot);
    return readable.filter((file) => roots.some((root) => isWithin(root, file)));
  };
  const targets = [...groupBy(builds, ({ buildInfo }) => buildInfo)].flatMap(([file, [build]]) =>
    file !== undefined && build && isFile(file) ? { file, tsconfig: build.tsconfig ?? file } : [],
  );

  const dependents = new Map<string, Dependent>();
  const failures = await tryEach(targets, ({ file, tsconfig }) =>
    editBuildInfo(file, (info) => {
      dependents.delete(file);
      if (info.kind !== 'incremental' && info.kind !== 'roots') return undefined;
      // A build that is not incremental keeps no list of what it read.
      const isKnown = info.kind === 'incremental';
      const read = isKnown
        ? info.fileNames.flatMap((name) => find(file, name) ?? [])
        : writtenBy(referencesOf(tsconfig));
      if (read.length === 0) return undefined;
      dependents.set(file, { tsconfig, read: isKnown ? read.sort(byText) : [] });
      return isKnown ? withoutFiles(info, (name) => find(file, name) !== undefined) : withLostRoot(info);
    }),
  );
  for (const { file } of failures.keys()) dependents.delete(file);
  const errors: Problem[] = [...failures]
    .filter(([, error]) => !isMissing(error))
    .map(([{ file }, error]) =>
      editFailure(file, error, 'Nothing was removed, because its build would go on passing without the removed files.'),
    );
  return {
    dependents: [...dependents.values()].sort((first, second) => byText(first.tsconfig, second.tsconfig)),
    errors,
  };
}
