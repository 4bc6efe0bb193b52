import { relativePath } from '../support/paths';
import { CleanDestError } from '../support/problems';
import type { Project } from './mapping';

/** The error for a project in which no mapping can find an orphan. */
export function nothingFound({ warnings, cwd }: Project): CleanDestError {
  const skipped = warnings.find(({ path }) => path !== undefined);
  const hint = skipped?.path === undefined ? '' : ` Note that ${relativePath(cwd, skipped.path)}: ${skipped.message}`;
  return new CleanDestError(
    'found no tsconfig.json or build script that writes outputs here. ' +
      `Name the folders: clean-dest --src-root src --dest-root dist (or -s src -d dist).${hint}`,
    {},
    'nothing-found',
  );
}
