import path from 'node:path';
import type { FileMap } from '../engine/config/options';
import { isMappingString, unwrapDefault } from '../engine/mapping/declared/file-map';
import { type Plan, plan } from '../engine/plan';
import { apply } from '../engine/removal/apply';
import { prepareBuilds } from '../engine/removal/build-info/prepare';
import { pruneFolders } from '../engine/removal/prune';
import { printable } from '../engine/support/format';
import { relativePath } from '../engine/support/paths';
import { CleanDestError, type Problem } from '../engine/support/problems';

export interface CleanDestinationConfig {
  readonly srcRootPath: string | readonly string[];
  readonly destRootPath: string;
  readonly basePattern?: string | null;
  /** A mapping string, or the path of a mapping module. */
  readonly fileMapArgument?: string | null;
  /** An older name of `fileMapArgument`. */
  readonly fileMapPath?: string | null;
  /** Globs to keep; in a string, separated by `;`. */
  readonly ignore?: string | readonly string[] | null;
  readonly permanent?: boolean;
  readonly verbose?: boolean;
  readonly dryRun?: boolean;
}

/** Loads a mapping module in place of Node. */
export type FileMapImport = (filePath: string) => FileMap | Promise<FileMap>;

/** Removes files in place of the engine. Each pattern is one orphan's absolute path, escaped as a glob. */
export type Delete = (
  patterns: readonly string[],
  options: { readonly dryRun: boolean },
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
) => Promise<void | readonly string[]>;

function throwFirst([first, ...others]: readonly Problem[]): void {
  if (first)
    throw new CleanDestError(first.message + (others.length > 0 ? ` (And ${others.length} more.)` : ''), first);
}

/** The class of the earlier `clean-dest` package, on this engine. New code should call `plan` and `apply`. */
export class CleanDestination {
  private readonly config: CleanDestinationConfig;
  private readonly remove: Delete | undefined;
  private readonly importFileMap: FileMapImport | undefined;

  constructor(config: CleanDestinationConfig, remove?: Delete, importFileMap?: FileMapImport) {
    this.config = config;
    this.remove = remove;
    this.importFileMap = importFileMap;
  }

  /** Resolves to the absolute paths that were removed; in a dry run, to those that would be. */
  async execute(): Promise<readonly string[]> {
    const { srcRootPath, destRootPath, basePattern, ignore, permanent = false, verbose, dryRun = false } = this.config;
    if (!srcRootPath || !destRootPath) throw new CleanDestError('srcRootPath and destRootPath are both required.');
    const planned = await plan({
      srcRoot: srcRootPath,
      destRoot: destRootPath,
      basePattern: basePattern || undefined,
      fileMap: await this.fileMap(),
      ignore: ignore ?? undefined,
      permanent,
      dryRun,
    });
    for (const orphan of verbose ? planned.orphans : []) {
      console.log(printable(`${relativePath(planned.cwd, orphan.path)}: ${orphan.reason}`));
    }
    const { removed, errors } = this.remove ? await handOver(planned, this.remove) : await apply(planned);
    throwFirst([...planned.errors, ...errors]);
    return dryRun && !this.remove ? planned.orphans.map((orphan) => orphan.path) : removed;
  }

  private async fileMap(): Promise<FileMap | undefined> {
    const argument = this.config.fileMapArgument || this.config.fileMapPath || undefined;
    if (argument === undefined || !this.importFileMap || isMappingString(argument)) return argument;
    return (unwrapDefault(await this.importFileMap(argument)) ?? []) as FileMap;
  }
}

/** Lets the caller's function remove the orphans, and does the work before and after it. */
async function handOver({ orphans, basis, removal: { dryRun = false } }: Plan, remove: Delete) {
  const paths = orphans.map((orphan) => orphan.path);
  if (paths.length === 0) return { removed: [], errors: [] };
  const { default: fastGlob } = await import('fast-glob');
  const errors = dryRun ? [] : (await prepareBuilds(basis, orphans)).errors;
  if (errors.length > 0) return { removed: [], errors };
  const reported = await remove(paths.map(fastGlob.convertPathToPattern), { dryRun });
  if (!dryRun) await pruneFolders(orphans, basis.project);
  return { removed: Array.isArray(reported) ? reported.map((file: string) => path.resolve(file)) : paths, errors };
}
