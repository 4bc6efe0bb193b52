import type { Based, Settings } from '../../config/resolve';
import { locate } from '../../support/disk';
import type { JsonFile } from '../../support/json-file';
import type { ListingCache } from '../../support/listing-cache';
import { CleanDestError, type Problem } from '../../support/problems';
import { declare, type DeclareContext } from '../declared/declare';
import { withLimits } from '../destinations';
import { keepFolder, keepHoldingFolder } from '../keeps';
import { isAmongSources, type Keep, type Mapping, onlyExplaining, type OtherCommand } from '../mapping';

/** A config that could not be read. */
export interface Failure {
  readonly config: string;
  readonly problem: Problem;
  /** Set when all that is wrong is a missing base. Equal for the failures that one action cures. */
  readonly remedy?: string;
}

/** What one search has gathered so far. The readers of each kind of file add to it. */
export interface Search extends DeclareContext {
  readonly listings: ListingCache;
  readonly mappings: Mapping[];
  readonly outputFolders: Set<string>;
  /** Folders with declared mappings of their own, in which discovery finds no orphan. */
  readonly declaredFolders: string[];
  readonly ignores: Based<string>[];
  readonly keeps: Keep[];
  readonly otherCommands: OtherCommand[];
  readonly manifests: Map<string, JsonFile>;
  readonly failures: Failure[];
  readonly warnings: Problem[];
}

export function addMapping(search: Search, found: Mapping): void {
  const mapping = found.kind === 'discovered' ? withLimits(found, search.cwd, search.listings) : found;
  search.mappings.push(mapping);
  if (!isAmongSources(mapping)) search.outputFolders.add(mapping.destRoot);
}

/** Adds what a config file or a `clean-dest` script says. A dry run's mapping removes nothing, and a refused one leaves its destination alone. */
export async function addSettings(search: Search, settings: Settings, origin: string, file: string): Promise<void> {
  search.ignores.push(...settings.ignores);
  const { moveTo, dryRun } = settings.removal;
  if (moveTo !== undefined) search.keeps.push(keepHoldingFolder(moveTo));
  for (const declaration of settings.declarations) {
    try {
      const mapping = { ...(await declare(declaration, origin, search)), isFound: true };
      addMapping(search, dryRun ? onlyExplaining(mapping) : mapping);
    } catch (error) {
      if (!(error instanceof CleanDestError)) throw error;
      const destRoot = locate(declaration.destRoot.base, declaration.destRoot.value);
      search.warnings.push({ path: file, ...error.problem, message: `${error.problem.message} (From ${origin}.)` });
      search.keeps.push(keepFolder(destRoot, `the folders set in ${origin} could not be used`));
    }
  }
}
