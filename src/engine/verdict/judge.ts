import { isAmongSources, type Mapping } from '../mapping/mapping';
import { below } from '../support/paths';
import type { Problem } from '../support/problems';
import { coveringMappings, isCandidate } from '../scan/candidates';
import type { Inquiry } from './inquiry';
import { declaredJudge } from './judge-declared';
import { discoveredJudge } from './judge-discovered';
import { isSameName, type SourceMatch } from './sources';
import type { Verdict } from './verdict';

/** Gives one file its verdict. It remembers what it has read, so it serves one plan only. */
export class Judge {
  readonly #inquiry: Inquiry;
  readonly #declared;
  readonly #discovered;
  readonly #unreadable = new Map<string | undefined, Problem>();
  /** The mappings in whose destination some file turned out to have a source. */
  readonly inUse = new Set<Mapping>();

  constructor(inquiry: Inquiry) {
    this.#inquiry = inquiry;
    this.#declared = declaredJudge(inquiry);
    this.#discovered = discoveredJudge(inquiry);
  }

  /** The source folders that could not be read. */
  get errors(): Problem[] {
    return [...this.#unreadable.values()];
  }

  async verdictOn(file: string, isLink: boolean): Promise<Verdict> {
    const { project, sources, show } = this.#inquiry;
    const covering = coveringMappings(project.mappings, file);
    if (covering.length === 0) return { verdict: 'skipped', reason: 'it lies in no destination' };

    const matches: { mapping: Mapping; match: SourceMatch }[] = [];
    for (const mapping of covering) {
      const match = sources.find(mapping, file, isLink);
      if (!match) continue;
      covering.forEach((each) => this.inUse.add(each));
      if (match.kind !== 'exact') matches.push({ mapping, match });
      else return { verdict: 'live', reason: `${show(match.source)} exists`, source: match.source, mapping };
    }
    const keep = project.keeps.find(({ matches }) => matches(file));
    if (keep) return { verdict: 'live', reason: keep.reason, mapping: covering[0] };
    const listing = covering.filter((mapping) => isCandidate(mapping, file));
    if (listing.length === 0) return { verdict: 'skipped', reason: NO_CANDIDATE, mapping: covering[0] };

    const verdict = await this.#withoutSource(listing, file, isLink);
    if (verdict.verdict === 'skipped') return verdict;
    const doubts = matches.map(({ mapping, match }) => this.#doubtOf(mapping, match, file));
    return doubts.find((doubt) => doubt !== undefined) ?? verdict;
  }

  async #withoutSource(mappings: readonly Mapping[], file: string, isLink: boolean): Promise<Verdict> {
    const declared: Verdict[] = [];
    for (const mapping of mappings) if (mapping.kind === 'declared') declared.push(await this.#declared(mapping, file));
    const [first] = declared;
    if (first) return declared.find(({ verdict }) => verdict === 'unsure') ?? first;
    const discovered = mappings.filter((mapping) => mapping.kind === 'discovered');
    const plain = discovered.find((mapping) => !isAmongSources(mapping));
    if (!isLink) return this.#discovered(discovered, file);
    return { verdict: plain ? 'unsure' : 'skipped', reason: 'it is a link, and compilers write none', mapping: plain };
  }

  #doubtOf(mapping: Mapping, match: SourceMatch, file: string): Verdict | undefined {
    const { sources, show } = this.#inquiry;
    if (match.kind === 'unreadable') {
      const { path = file, message } = match.problem;
      this.#unreadable.set(path, {
        path,
        message: `cannot be read: ${message}. Its outputs are kept; mend its permissions.`,
      });
      return { verdict: 'live', reason: `the source folder ${show(path)} cannot be read`, mapping };
    }
    if (match.kind !== 'other-case') return undefined;
    const spellings = sources.spellings.files(mapping.destRoot, below(mapping.destRoot, match.output));
    if (spellings.some((spelling) => isSameName(spelling, match.output))) return undefined;
    const reason = `its name differs from ${show(match.source)} only by letter case; rebuild, and clean again`;
    return { verdict: 'unsure', reason, mapping };
  }
}

const NO_CANDIDATE =
  'it is no candidate: a dot file, build info, a file in node_modules, or outside what this run was told to clean';
