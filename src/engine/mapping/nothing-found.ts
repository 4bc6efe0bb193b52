import { unique } from '../support/collections';
import { listed } from '../support/format';
import { relativePath } from '../support/paths';
import { CleanDestError, describeProblem, type Problem } from '../support/problems';
import { bundlerOf } from './bundlers';
import { bundlesAt, mayLeaveChunks } from './bundles';
import type { Project } from './mapping';
import { Writers } from './writers/writers';

const NO_BUILD = 'no tsconfig.json or build script that writes output files was found here.';

const NAME_FOLDERS =
  'If your build writes one output per source file, name its folders and check the list: ' +
  'clean-dest --src-root src --dest-root dist --dry-run';

interface Details {
  readonly bundler?: string;
  readonly warnings: readonly Problem[];
  readonly awaitsChunks?: boolean;
}

/** No mapping can find an orphan. The warnings may tell why, as when a config file is empty. */
export class NothingFoundError extends CleanDestError {
  readonly warnings: readonly Problem[];
  /** Whether the bundler's next builds may leave chunks to clean, so that watching is worth while. */
  readonly awaitsChunks: boolean;

  constructor(message: string, { bundler, warnings, awaitsChunks = false }: Details) {
    super(message, {}, 'nothing-found', bundler);
    this.warnings = warnings;
    this.awaitsChunks = awaitsChunks;
  }
}

/** The error for a project in which no mapping can find an orphan. */
export function nothingFound(project: Project): CleanDestError {
  const { cwd, warnings, searched } = project;
  const show = (file: string) => relativePath(cwd, file);
  const skipped = warnings.find(({ path }) => path !== undefined);
  const note = skipped ? ` (Skipped ${describeProblem(skipped, show)})` : '';
  const bundler = bundlerOf(project);
  // Naming the folders of a bundle would mark all of it as orphaned, so that is never suggested.
  if (!bundler) return new NothingFoundError(`${NO_BUILD}${note} ${NAME_FOLDERS}`, { warnings });

  const writers = new Writers(project);
  const bundles = (searched?.homes ?? []).flatMap((home) => bundlesAt(home, writers, cwd));
  const outputs = unique(bundles.flatMap((bundle) => bundle.outputs)).map(show);
  const place = outputs.length > 0 && outputs.length <= 3 ? ` in ${listed(outputs)}` : '';
  const result = searched
    ? `no hashed chunks of an earlier build were found${place}`
    : '--project leaves its chunks unchecked';
  const message = `Nothing to clean: ${bundler} bundles this project, and ${result}.${note}`;
  return new NothingFoundError(message, { bundler, warnings, awaitsChunks: bundles.some(mayLeaveChunks) });
}
