import path from 'node:path';
import { learningOf, type Mapping, type Project } from '../mapping/mapping';
import { haveSameBytes } from '../support/disk';
import { below, childOf, stemOf } from '../support/paths';
import type { Problem } from '../support/problems';
import { sourcesOfMap } from '../support/source-map';
import { pageFinder } from './addresses';
import { isSameName, type SourceMatch, type Sources } from './sources';
import { basesOf } from './twins';

/** What speaks for a file on the disk. With `other-case`, it differs from its source's output only by letter case. */
export interface Explained {
  readonly kind: 'source' | 'ignored' | 'other-case';
  readonly reason: string;
  readonly source?: string;
  readonly mapping?: Mapping;
  /** With `other-case`, the spelling that the source's output should have. */
  readonly output?: string;
}

interface Context {
  readonly project: Project;
  readonly sources: Sources;
  readonly show: (file: string) => string;
  readonly coveringOf: (file: string) => readonly Mapping[];
}

/** Finds the present source of a file under any mapping, or the pattern that ignores it. It looks only at the disk. */
export class Live {
  readonly #context: Context;
  readonly #pageAt: ReturnType<typeof pageFinder>;
  readonly #unreadable = new Map<string | undefined, Problem>();
  readonly #unexplained = new Set<string>();
  /** The mappings in whose destination some file turned out to have a source. */
  readonly inUse = new Set<Mapping>();

  constructor(context: Context) {
    this.#context = context;
    this.#pageAt = pageFinder(context.sources);
  }

  /** The source folders that could not be read. */
  get errors(): Problem[] {
    return [...this.#unreadable.values()];
  }

  isLive(file: string): boolean {
    return !this.#unexplained.has(file) && (this.explain(file)?.kind ?? 'other-case') !== 'other-case';
  }

  /** Where a source may be there unseen, as in a folder that cannot be read, that explains the file too. */
  explain(file: string, isLink = false): Explained | undefined {
    const found = this.#search(file, isLink);
    if (!found) this.#unexplained.add(file);
    return found;
  }

  #search(file: string, isLink: boolean): Explained | undefined {
    const { project, sources, show } = this.#context;
    const covering = this.#context.coveringOf(file);
    const isOutdated = covering.some((mapping) => learningOf(mapping)?.outdated?.has(file));
    const near: { mapping: Mapping; match: SourceMatch }[] = [];
    for (const mapping of isOutdated ? [] : covering) {
      const match = sources.find(mapping, file, isLink);
      if (!match) continue;
      covering.forEach((each) => this.inUse.add(each));
      if (match.kind !== 'exact') near.push({ mapping, match });
      else return { kind: 'source', reason: `${show(match.source)} exists`, source: match.source, mapping };
    }
    const keep = covering.length > 0 ? project.keeps.find(({ matches }) => matches(file)) : undefined;
    if (keep) return { kind: 'ignored', reason: keep.reason, mapping: covering[0] };
    if (isOutdated) return undefined;
    return (
      near.map(({ mapping, match }) => this.#nearMatch(mapping, match, file)).find(Boolean) ??
      this.#addressed(covering, file) ??
      this.#derived(covering, file)
    );
  }

  /** `pyrus.md` keeps `pears/index.html` through its permalink. */
  #addressed(covering: readonly Mapping[], file: string): Explained | undefined {
    for (const mapping of covering) {
      const source = this.#pageAt(mapping, file);
      if (source) return { kind: 'source', reason: `${this.#context.show(source)} has this address`, source, mapping };
    }
    return undefined;
  }

  #nearMatch(mapping: Mapping, match: SourceMatch, file: string): Explained | undefined {
    const { sources, show } = this.#context;
    if (match.kind === 'unreadable') {
      const { path: folder = file, message } = match.problem;
      const advice = 'Its outputs are kept. Check its permissions.';
      this.#unreadable.set(folder, { path: folder, message: `cannot be read: ${message}. ${advice}` });
      return { kind: 'source', reason: `the source folder ${show(folder)} cannot be read`, mapping };
    }
    if (match.kind !== 'other-case') return undefined;
    const spellings = sources.spellings.files(mapping.destRoot, below(mapping.destRoot, match.output));
    if (spellings.some((spelling) => isSameName(spelling, match.output))) return undefined;
    const reason = `its name differs from ${show(match.source)} only by letter case`;
    return { kind: 'other-case', reason, mapping, source: match.source, output: match.output };
  }

  /** Twins, markers and copies of a package's own files. A declared mapping lists all that belongs, so it has none. */
  #derived(covering: readonly Mapping[], file: string): Explained | undefined {
    const { sources, show } = this.#context;
    const [innermost] = covering;
    if (innermost?.kind !== 'discovered' || covering.some(({ kind }) => kind === 'declared')) return undefined;
    for (const base of basesOf(file)) {
      for (const mapping of covering) {
        const match = sources.find(mapping, base);
        if (match?.kind !== 'exact' || this.#hadOwnSource(file)) continue;
        return { kind: 'source', reason: `it is derived from ${show(match.source)}`, source: match.source, mapping };
      }
    }
    const original = childOf(innermost.home, path.basename(file));
    if (original !== file && sources.exists(original) && haveSameBytes(original, file)) {
      return { kind: 'source', reason: `it is a copy of ${show(original)}`, source: original, mapping: innermost };
    }
    if (path.basename(file) !== 'package.json' || innermost.learned?.isCurrent === false) return undefined;
    return { kind: 'source', reason: 'it tells Node how to load the outputs', mapping: innermost };
  }

  /** After `a.mts` became `a.ts`, only its map tells the old `a.mjs` from a twin of `a.js`. */
  #hadOwnSource(file: string): boolean {
    const { sources } = this.#context;
    const script = file.replace(/\.map$/, '').replace(/\.d\.([cm])ts$/, '.$1js');
    const maps = [`${script}.map`, `${file.replace(/\.map$/, '')}.map`].filter((map) => sources.spellings.has(map));
    const isLost = (source: string) => stemOf(source) === stemOf(file) && !sources.exists(source);
    return maps.flatMap(sourcesOfMap).some(({ paths }) => paths.every(isLost) && /\.[cm][jt]s$/.test(paths[0] ?? ''));
  }
}
