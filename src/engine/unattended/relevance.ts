import path from 'node:path';
import { CONFIG_NAME } from '../config/config-file';
import { gitFolderOf } from '../history/git-folder';
import { isAmongSources, type Project } from '../mapping/mapping';
import { isTsconfigName } from '../mapping/tsconfig/locate';
import { isBuildInfo } from '../scan/candidates';
import type { Plan } from '../plan';
import { unique } from '../support/collections';
import { isFolder } from '../support/disk';
import { below, isWithin, outermost, relativePath } from '../support/paths';

/** `content` is a write to a file that stays; `presence` is a file or folder that came or went. */
export type ChangeKind = 'content' | 'presence';

const isConfigName = (name: string) => name === 'package.json' || name === CONFIG_NAME || isTsconfigName(name);

/** The parts of a git folder that say what is tracked, ignored and deleted. Git writes others when it only reads. */
const GIT_STATE = /^(HEAD|logs\/HEAD|index|config|shallow|packed-refs|(info|refs)\/.*(?<!\.lock))$/;

/**
 * The quiet time after a change that may matter. It grows with the time that a plan takes, so that typing or a growing
 * log does not keep a large project's scan running.
 */
export const slowQuietMs = (planMs: number): number => Math.min(Math.max(1500, 10 * planMs), 10_000);

/** The folders of the sources and the outputs. */
function mappedFolders({ mappings }: Project): string[] {
  return unique(
    mappings.flatMap((mapping) => [
      ...(mapping.kind === 'declared' ? [] : mapping.inputs.folders),
      ...mapping.sourceRoots.filter((root) => mapping.kind === 'declared' || isWithin(mapping.home, root)),
      mapping.destRoot,
    ]),
  );
}

/** Which changes on disk can alter a folder's plan. With no plan it knows only the folder. */
export class Relevance {
  readonly #project: Project | undefined;
  readonly #mapped: readonly string[];
  readonly #roots: readonly string[];
  readonly #gitFolder: string | undefined;
  readonly #chunkRoots: ReadonlySet<string>;
  #hasError: boolean;
  readonly #hasWarning: boolean;

  constructor(cwd: string, plan?: Plan) {
    this.#project = plan?.basis.project;
    this.#mapped = this.#project ? mappedFolders(this.#project) : [];
    this.#roots = unique([cwd, ...this.#mapped]);
    this.#chunkRoots = new Set(plan?.basis.chunkRoots.map(({ file }) => file));
    this.#hasError = plan === undefined || plan.errors.length > 0;
    this.#hasWarning = plan !== undefined && plan.warnings.length > 0;
    this.#gitFolder = gitFolderOf(cwd);
  }

  /** Notes that planning failed. The file at fault may be any that a config names, so every write matters now. */
  noteError(): void {
    this.#hasError = true;
  }

  /** Whether both ask for the same folders and files to be watched. */
  hasSameReach(other: Relevance): boolean {
    return [...this.#roots, ...this.configFiles].join('\0') === [...other.#roots, ...other.configFiles].join('\0');
  }

  /** The folders to watch, with all below them. They need not exist. */
  get trees(): string[] {
    return outermost(this.#roots);
  }

  /** The config files and mapping modules that were read, wherever they lie. */
  get configFiles(): readonly string[] {
    return this.#project?.configFiles ?? [];
  }

  /** Files that change with each commit, checkout and `git add`. They may lie outside the project. */
  get gitFiles(): string[] {
    const folder = this.#gitFolder;
    return folder === undefined ? [] : [path.join(folder, 'index'), path.join(folder, 'logs', 'HEAD')];
  }

  /** Whether the path is a root, lies on the way to one, or lies below one and outside dot folders and node_modules. */
  covers(file: string): boolean {
    const isHidden = (name: string) => name.startsWith('.') || name === 'node_modules';
    return this.#roots.some(
      (root) => isWithin(file, root) || (isWithin(root, file) && !below(root, file).split(path.sep).some(isHidden)),
    );
  }

  /** Whether the path lies in a folder that holds outputs and no sources. */
  isOutput(file: string): boolean {
    const mappings = this.#project?.mappings ?? [];
    const holdsOnlyOutputs = ({ destRoot }: { destRoot: string }) =>
      !mappings.some(({ sourceRoots }) => sourceRoots.some((root) => isWithin(destRoot, root)));
    return mappings.some(
      (mapping) => isWithin(mapping.destRoot, file) && !isAmongSources(mapping) && holdsOnlyOutputs(mapping),
    );
  }

  /**
   * Whether the change can alter the plan at all. Nearly any can: a `build.js` or a `.gitignore` is evidence, and a file
   * in an unknown folder may be the first output of a build. An install can only cure a problem.
   */
  mayMatter(file: string): boolean {
    if (this.#gitFolder !== undefined && isWithin(this.#gitFolder, file))
      return GIT_STATE.test(relativePath(this.#gitFolder, file));
    return this.#roots.some((root) => {
      if (!isWithin(root, file)) return false;
      const name = relativePath(root, file);
      const inGitFolder = /(?:^|\/)\.git\/(.*)/.exec(name)?.[1];
      if (inGitFolder !== undefined) return GIT_STATE.test(inGitFolder);
      return this.#hasError || this.#hasWarning || !/(^|\/)node_modules\//.test(name);
    });
  }

  /** Whether the change is likely to alter the plan, which should then be made again at once. */
  matters(file: string, kind: ChangeKind): boolean {
    // A page is written after the chunks that it names, and only then are the old ones stale.
    if (this.configFiles.includes(file) || this.#chunkRoots.has(file)) return true;
    if (!this.covers(file) || isBuildInfo(file)) return false;
    if (this.#hasError || isConfigName(path.basename(file))) return true;
    // Elsewhere in the project, as in a folder of logs, only a folder can bring or take a build.
    const isMapped = this.#mapped.some((root) => isWithin(root, file) || isWithin(file, root));
    return (
      kind === 'presence' && (isMapped || this.configFiles.some((config) => isWithin(file, config)) || isFolder(file))
    );
  }
}
