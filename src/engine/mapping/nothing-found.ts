import { relativePath } from '../support/paths';
import { CleanDestError, describeProblem, type Problem } from '../support/problems';
import { bundlerOf } from './bundlers';
import type { Project } from './mapping';

const NO_BUILD = 'no tsconfig.json or build script that writes output files was found here.';

const NAME_FOLDERS =
  'If your build writes one output per source file, name its folders and check the list: ' +
  'clean-dest --src-root src --dest-root dist --dry-run';

/** No mapping can find an orphan. The warnings may tell why, as when a config file is empty. */
export class NothingFoundError extends CleanDestError {
  readonly warnings: readonly Problem[];

  constructor(message: string, bundler: string | undefined, warnings: readonly Problem[]) {
    super(message, {}, 'nothing-found', bundler);
    this.warnings = warnings;
  }
}

/** The error for a project in which no mapping can find an orphan. */
export function nothingFound(project: Project): CleanDestError {
  const skipped = project.warnings.find(({ path }) => path !== undefined);
  const note = skipped ? ` (Skipped ${describeProblem(skipped, (file) => relativePath(project.cwd, file))})` : '';
  const bundler = bundlerOf(project);
  // Naming the folders of a bundle would mark all of it as orphaned, so that is never suggested.
  const message = bundler
    ? `Nothing to clean: ${bundler} bundles this project, and no hashed chunks of an earlier build were found.${note}`
    : `${NO_BUILD}${note} ${NAME_FOLDERS}`;
  return new NothingFoundError(message, bundler, project.warnings);
}
