import path from 'node:path';
import { currentIgnores, keepFolder, keepIgnored } from '../mapping/keeps';
import type { Keep, Mapping, OutputIndex, Project } from '../mapping/mapping';
import { sourceNames } from '../mapping/rules';
import { coveringMappings } from '../scan/candidates';
import type { PlanBasis } from '../plan';
import { indexAll, isSameName, rulesOf } from '../evidence/sources';
import type { Finding, Proof } from '../verdict/verdict';
import { once, remember, unique } from '../support/collections';
import { lstat, realPath, stat } from '../support/disk';
import { below, childOf, fold, isWithin, relativePath } from '../support/paths';
import { changedRoot } from './changed-roots';

type Status = 'removable' | 'gone' | { readonly keptBecause: string };

/** Whether a file's folder still lies where it should below its destination, with no link on the way. */
export function liesInPlace(folder: string, destination: string, realDestination: string): boolean {
  return realPath(folder) === path.join(realDestination, below(destination, folder));
}

/** What the configs keep now. One that has been emptied or broken since the plan keeps all that it has a say over. */
async function currentKeeps(project: Project, batch: readonly Finding[]): Promise<Keep[]> {
  const { cwd, errors, warnings, namedConfig } = project;
  const { ignores, problems } = currentIgnores(
    project,
    batch.map((finding) => finding.path),
  );
  const isNew = (file: string) => ![...errors, ...warnings].some((known) => known.path === file);
  const unreadable = problems
    .flatMap((problem) => problem.path ?? [])
    .filter(isNew)
    .map((file): Keep => {
      const reason = `${relativePath(cwd, file)} is now empty or broken`;
      const folder = path.dirname(file);
      return file === namedConfig || isWithin(folder, cwd)
        ? { matches: () => true, reason }
        : keepFolder(folder, reason);
    });
  return [...(await Promise.all(ignores.map((ignore) => keepIgnored(ignore, cwd)))), ...unreadable];
}

/** Looks at a planned file again, on the disk as it is now. */
export class Recheck {
  readonly #basis: PlanBasis;
  readonly #going: ReadonlySet<string>;
  #indexes: ReadonlyMap<Mapping, OutputIndex> = new Map();
  #indexesLastUntil = 0;
  #changedRoot = () => changedRoot(this.#basis.chunkRoots);
  #keeps: readonly Keep[] = [];
  readonly #folders = new Map<string, boolean>();

  /** Files that are `going` do not count as sources. */
  constructor(basis: PlanBasis, going: ReadonlySet<string>) {
    this.#basis = basis;
    this.#going = going;
  }

  /** Forgets what it saw. Call it before each batch, with the files that `statusOf` will be asked about. */
  async refresh(batch: readonly Finding[] = []): Promise<void> {
    this.#folders.clear();
    this.#changedRoot = once(() => changedRoot(this.#basis.chunkRoots));
    this.#keeps = batch.length === 0 ? [] : await currentKeeps(this.#basis.project, batch);
    const start = Date.now();
    if (start < this.#indexesLastUntil) return;
    // Mapping functions must see every source. Giving them at most half the time keeps removal linear.
    this.#indexes = await indexAll(this.#basis.project.mappings);
    this.#indexesLastUntil = 2 * Date.now() - start;
  }

  statusOf(finding: Finding): Status {
    const { path: file, destination } = finding;
    const folder = path.dirname(file);
    const real = this.#basis.realDestinations.get(destination) ?? destination;
    if (!remember(this.#folders, folder, () => liesInPlace(folder, destination, real))) {
      return { keptBecause: 'its folder has been replaced by a link' };
    }
    const stats = lstat(file);
    if (!stats) return 'gone';
    if (stats.isDirectory() || stats.size !== finding.bytes || stats.mtimeMs !== finding.modifiedMs) {
      return { keptBecause: 'it has been written since it was judged' };
    }
    const keep = this.#keeps.find(({ matches }) => matches(file));
    if (keep) return { keptBecause: keep.reason };
    if (finding.proof?.change === 'replaced') return this.#statusOfChunk(finding.proof);
    // An output that is no longer built, or is only misnamed, has had its source all along.
    if (finding.proof?.change === 'not-built' || finding.renameTo !== undefined) return 'removable';
    const source = this.sourceOf(file) ?? [finding.source].find((each) => each !== undefined && this.#isBack(each));
    return source === undefined
      ? 'removable'
      : { keptBecause: `${relativePath(this.#basis.project.cwd, source)} is back` };
  }

  #statusOfChunk({ builtAs }: Proof): Status {
    const show = (file: string) => relativePath(this.#basis.project.cwd, file);
    const changed = this.#changedRoot();
    if (changed !== undefined) return { keptBecause: `${show(changed)} has changed, and may refer to it now` };
    return builtAs === undefined || lstat(builtAs)
      ? 'removable'
      : { keptBecause: `${show(builtAs)}, which replaced it, is gone` };
  }

  /** A source that explains the file now. */
  sourceOf(file: string): string | undefined {
    return coveringMappings(this.#basis.project.mappings, file)
      .flatMap((mapping) => this.#possibleSources(mapping, file))
      .find((source) => this.#isBack(source));
  }

  #isBack(source: string): boolean {
    return !this.#going.has(source) && stat(source)?.isDirectory() === false;
  }

  #possibleSources(mapping: Mapping, file: string): string[] {
    const index = this.#indexes.get(mapping);
    if (index?.problems[0]) throw new Error('a source folder cannot be read');
    const indexed = (index?.outputs.get(fold(file)) ?? []).filter(({ output }) => isSameName(output, file));
    const relative = below(mapping.destRoot, file);
    const spellings = unique([relative, relative.normalize('NFC'), relative.normalize('NFD')]);
    const ruled = spellings
      .flatMap((spelling) => sourceNames(rulesOf(mapping), spelling))
      .flatMap((name) => mapping.sourceRoots.map((root) => childOf(root, name)))
      .filter((source) => mapping.kind === 'discovered' || (mapping.isSource?.(source) ?? true));
    return [...indexed.map(({ source }) => source), ...ruled];
  }
}
