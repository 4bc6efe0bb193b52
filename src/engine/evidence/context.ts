import type { DeclaredMapping, Mapping, Project } from '../mapping/mapping';
import { type Records, recordsOf } from '../mapping/records';
import { coveringMappings } from '../scan/candidates';
import type { SeenSources } from '../scan/seen-sources';
import { remember } from '../support/collections';
import { Pacer } from '../support/pacer';
import { folderOf, relativePath } from '../support/paths';
import { Stamps } from '../support/stamps';
import { Live } from './live';
import { originalFinder } from './originals';
import { groupFinder } from './output-group';
import type { Gone } from './proof';
import { References } from './references';
import { indexAll, Sources } from './sources';
import { surveyor } from './survey';

export interface ContextOptions {
  readonly gone: Gone;
  readonly signal?: AbortSignal;
  readonly seen?: SeenSources;
  readonly records?: Records;
  /** The folder that reasons name their files from, if not the project's. */
  readonly shownFrom?: string;
}

/** All the evidence that a rule may ask for. Each part reads on first use and remembers, so it serves one plan only. */
export async function openContext(project: Project, options: ContextOptions) {
  const { gone, signal, seen, records = recordsOf(project, signal), shownFrom = project.cwd } = options;
  const pacer = new Pacer(signal);
  const stamps = new Stamps();
  const sources = new Sources(await indexAll(project.mappings, signal), gone);
  const show = (file: string) => relativePath(shownFrom, file);
  const covering = new Map<string, Mapping[]>();
  const coveringOf = (file: string): readonly Mapping[] =>
    remember(covering, folderOf(file), () => coveringMappings(project.mappings, folderOf(file)));
  const live = new Live({ project, sources, show, coveringOf });
  return {
    ...records,
    project,
    sources,
    stamps,
    seen,
    pacer,
    live,
    /** A path as reasons spell it. */
    show,
    /** The mappings whose destination holds a file, innermost first. */
    coveringOf,
    ...groupFinder(sources, stamps, (file) => live.isLive(file)),
    surveyOf: surveyor({ sources, pacer }),
    originalsOf: originalFinder(project, sources, pacer),
    /** The declared mappings under which no file has a source. */
    refused: new Set<DeclaredMapping>(),
    /** For each declared mapping, one file that was kept for a source that the file map lacks. */
    unmapped: new Map<DeclaredMapping, { readonly file: string; readonly source: string }>(),
    /** What the files that were found unsure refer to. */
    usedByUnsure: new References(() => true),
  };
}

export type VerdictContext = Readonly<Awaited<ReturnType<typeof openContext>>>;
