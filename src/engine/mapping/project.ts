import { emptyConfigWarnings } from '../config/config-file';
import type { Settings } from '../config/resolve';
import type { ListingCache } from '../support/listing-cache';
import type { Pacer } from '../support/pacer';
import { relativePath } from '../support/paths';
import type { Problem } from '../support/problems';
import { declare, type DeclareContext } from './declared/declare';
import { withAlignedDestinations } from './destinations';
import { discover } from './discovered/discover';
import { inheritedIgnores, keepHoldingFolder, keepIgnored } from './keeps';
import type { Mapping, Project } from './mapping';

interface LoadContext {
  readonly cwd: string;
  readonly isTrusted: boolean;
  readonly pacer: Pacer;
  readonly listings: ListingCache;
}

async function declareAll({ declarations }: Settings, context: DeclareContext): Promise<Mapping[]> {
  const mappings: Mapping[] = [];
  for (const declaration of declarations) {
    const { file } = declaration.destRoot;
    const origin = file === undefined ? 'the options given' : relativePath(context.cwd, file);
    mappings.push(await declare(declaration, origin, context));
  }
  return mappings;
}

/** Options to mappings: the declared ones, and the discovered ones unless those replace them. */
export async function loadProject(settings: Settings, given: LoadContext): Promise<Project> {
  const { cwd, isTrusted } = given;
  const context = { ...given, configFiles: new Set(settings.configFiles) };
  const declared = await declareAll(settings, context);
  const found = settings.discovers ? await discover({ ...context, projects: settings.projects }) : undefined;
  const warnings: Problem[] = [...settings.configFiles.flatMap(emptyConfigWarnings), ...(found?.warnings ?? [])];

  // Discovery has read the configs below this folder; a declared mapping has not.
  const destinations = declared.map(({ destRoot }) => destRoot);
  const inherited = inheritedIgnores(cwd, destinations);
  warnings.push(...inherited.problems);
  inherited.files.forEach((file) => context.configFiles.add(file));
  const ignores = [...settings.ignores, ...(found?.ignores ?? []), ...inherited.ignores];
  const { moveTo } = settings.removal;
  return {
    cwd,
    isTrusted,
    mappings: withAlignedDestinations([...declared, ...(found?.mappings ?? [])], given.listings),
    keeps: [
      ...(await Promise.all(ignores.map((ignore) => keepIgnored(ignore, cwd)))),
      ...(moveTo === undefined ? [] : [keepHoldingFolder(moveTo)]),
      ...(found?.keeps ?? []),
    ],
    keepFor: settings.keepFor,
    otherCommands: found?.otherCommands ?? [],
    manifests: found?.manifests ?? new Map(),
    searched: found?.searched,
    isDiscoveryOff: !found,
    unknownFolders: found?.unknownFolders ?? [],
    configFiles: [...context.configFiles],
    namedConfig: settings.namedConfig,
    errors: found?.errors ?? [],
    warnings,
  };
}
