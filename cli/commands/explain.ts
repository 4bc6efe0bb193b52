import path from 'node:path';
import { isProject } from '../../src/engine/config/project-folder';
import { explain } from '../../src/engine/explain';
import { enclosingFolders } from '../../src/engine/mapping/keeps';
import { isFolder, locate, lstat, onDisk } from '../../src/engine/support/disk';
import { isWithin } from '../../src/engine/support/paths';
import { CleanDestError } from '../../src/engine/support/problems';
import { BUILD_FLAGS, inNearestProject } from '../project';
import { EXIT, type Invocation } from './command';

export async function explainPath(invocation: Invocation, [name, extra]: readonly string[]): Promise<number> {
  const { cwd, options, reporter } = invocation;
  if (name === undefined || extra !== undefined) {
    throw new CleanDestError('explain needs one file or folder, as in "clean-dest explain dist/old.js".');
  }
  const file = lstat(path.resolve(cwd, name)) ? onDisk(path.resolve(cwd, name), cwd) : locate(cwd, name);
  const explainFrom = (start: string) => inNearestProject(invocation, start, (found) => explain(file, found));
  const here = explainFrom(cwd);
  let explanation;
  const isBuildNamed = BUILD_FLAGS.some((flag) => options[flag]);
  // A missing output is known only to the project that it belongs in.
  const owner = isBuildNamed || lstat(file) ? undefined : enclosingFolders(file).find(isProject);
  if (owner !== undefined && owner !== cwd) explanation = await here.catch(() => explainFrom(owner));
  else if (isWithin(cwd, file) || isBuildNamed) explanation = await here;
  else {
    // A file elsewhere belongs to another project, unless this one's build writes it.
    explanation = await here.catch(() => undefined);
    if (!explanation?.mapping) explanation = await explainFrom(isFolder(file) ? file : path.dirname(file));
  }
  reporter.explained(explanation);
  return explanation.errors.length > 0 ? EXIT.failed : EXIT.done;
}
