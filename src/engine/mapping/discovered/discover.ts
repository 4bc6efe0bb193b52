import path from 'node:path';
import { CONFIG_NAME, emptyConfigWarnings, PACKAGE_KEY } from '../../config/config-file';
import { resolveSettings } from '../../config/resolve';
import { followLinks, isFile, type Listing, realPath } from '../../support/disk';
import { readJsonFile } from '../../support/json-file';
import type { ListingCache } from '../../support/listing-cache';
import { childOf, isWithin, nearest, relativePath } from '../../support/paths';
import { causeOf, CleanDestError, problemOf } from '../../support/problems';
import { isSearched, walk } from '../../support/walk';
import type { DeclareContext } from '../declared/declare';
import { widthOf } from '../declared/refusals';
import { keepFolder } from '../keeps';
import { cleans, type Mapping, onlyExplaining } from '../mapping';
import { isTsconfigName, tsconfigAt } from '../tsconfig/locate';
import { keepOf, sortFailures } from './failures';
import { addManifest } from './manifest';
import { addSettings, type Search } from './search';
import { Tsconfigs } from './tsconfigs';

interface DiscoverContext extends DeclareContext {
  readonly listings: ListingCache;
  /** When not empty, the only tsconfigs whose outputs are cleaned. */
  readonly projects: readonly string[];
}

const isConfigName = (name: string) =>
  name.endsWith('.json') && (name === 'package.json' || name === CONFIG_NAME || isTsconfigName(name));

async function addOwnConfig(search: Search, folder: string): Promise<void> {
  const settings = resolveSettings({}, folder);
  const [file] = settings.configFiles;
  if (file === undefined) return;
  search.configFiles.add(file);
  search.warnings.push(...emptyConfigWarnings(file));
  if (!settings.discovers) search.declaredFolders.push(folder);
  const origin = relativePath(search.cwd, file);
  if (settings.removal.dryRun) search.keeps.push(keepFolder(folder, `"dryRun" is set in ${origin}`));
  await addSettings(search, settings, origin, file);
}

async function addFolder(search: Search, tsconfigs: Tsconfigs, folder: string, names: readonly string[]) {
  for (const name of names.filter(isTsconfigName)) tsconfigs.add(childOf(folder, name));
  const manifestFile = childOf(folder, 'package.json');
  const hasManifest = names.includes('package.json');
  if (hasManifest) search.configFiles.add(manifestFile);
  try {
    const manifest = hasManifest ? readJsonFile(manifestFile) : undefined;
    if (manifest) await addManifest(search, tsconfigs, manifest);
    const hasConfig = names.includes(CONFIG_NAME) || manifest?.value[PACKAGE_KEY] !== undefined;
    if (hasConfig && folder !== search.cwd) await addOwnConfig(search, folder);
  } catch (error) {
    if (!(error instanceof CleanDestError)) throw error;
    const problem = problemOf(error);
    search.failures.push({ config: problem.path ?? manifestFile, problem });
  }
}

async function searchFolders(context: DiscoverContext, known: Iterable<string>) {
  const search: Search = {
    ...context,
    mappings: [],
    outputFolders: new Set(known),
    declaredFolders: [],
    ignores: [],
    keeps: [],
    otherCommands: [],
    manifests: new Map(),
    failures: [],
    warnings: [],
  };
  const tsconfigs = new Tsconfigs(search);
  const read = (folder: string): Listing => {
    try {
      return context.listings.read(folder);
    } catch (error) {
      search.warnings.push({
        path: folder,
        message: `could not be read: ${causeOf(error)}. Any project in it was skipped.`,
      });
      return { files: [], folders: [], links: [] };
    }
  };
  const enters = (folder: string, name: string) => isSearched(name) && !search.outputFolders.has(folder);
  const folders: string[] = [];
  const configFolders: string[] = [];
  context.projects.forEach((project) => tsconfigs.use(project));
  for await (const { folder, listing } of walk(context.cwd, { ...context, enters, followsLinks: false, read })) {
    folders.push(folder);
    const names = followLinks(folder, listing).files.filter(isConfigName);
    if (names.length === 0) continue;
    configFolders.push(folder);
    await addFolder(search, tsconfigs, folder, names);
  }
  const enteredOutput = configFolders.some((folder) => nearest(folder, search.outputFolders) !== undefined);
  return { search, tsconfigs, enteredOutput, folders, configFolders };
}

function checkedProjects({ cwd, projects }: DiscoverContext): string[] {
  const width = widthOf(realPath(cwd));
  if (width !== undefined) {
    throw new CleanDestError(`the current folder ${width}. Run clean-dest in a project's folder.`);
  }
  return projects.map(tsconfigAt).map((project) => {
    if (isFile(project)) return project;
    throw new CleanDestError('the project does not exist. Name a tsconfig file or its folder.', { path: project });
  });
}

/** Works out the builds in the current folder and below. */
export async function discover(given: DiscoverContext) {
  const projects = checkedProjects(given);
  const context = { ...given, projects };
  const first = await searchFolders(context, []);
  // A copy of a config in an output folder may be met before the config that names the folder.
  const { search, tsconfigs, folders, configFolders } = first.enteredOutput
    ? await searchFolders(context, first.search.outputFolders)
    : first;

  const isChosen = (mapping: Mapping) =>
    projects.length === 0 || (mapping.kind === 'discovered' && projects.includes(mapping.tsconfig ?? ''));
  const isOverruled = (mapping: Mapping) =>
    mapping.kind === 'discovered' &&
    projects.length === 0 &&
    search.declaredFolders.some((folder) => isWithin(folder, mapping.home));
  const limited = (mapping: Mapping) =>
    isChosen(mapping) && !isOverruled(mapping) ? mapping : onlyExplaining(mapping);
  const mappings = tsconfigs.withoutBases(search.mappings).map(limited);
  const cleaned = new Set(mappings.filter(cleans).map(({ destRoot }) => destRoot));
  const keeps = search.failures.map((failure) => keepOf(failure, mappings, context.cwd));
  const { errors, warnings, onceChecked } = sortFailures(search.failures, {
    ...context,
    tsconfigs,
    mappings,
    keeps,
  });
  return {
    mappings,
    ignores: search.ignores,
    keeps: [...search.keeps, ...keeps],
    otherCommands: search.otherCommands,
    manifests: search.manifests,
    searched:
      projects.length > 0
        ? undefined
        : {
            // The search does not enter the destination of a config that writes nothing, such as one with `noEmit`.
            folders: [...folders, ...mappings.map(({ destRoot }) => destRoot).filter((root) => !cleaned.has(root))],
            homes: configFolders,
            declaredFolders: search.declaredFolders,
            errorsOnceChecked: onceChecked.errors,
          },
    unknownFolders: search.failures.map(({ config }) => path.dirname(config)),
    errors,
    warnings: [...warnings, ...search.warnings],
  };
}
