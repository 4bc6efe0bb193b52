import path from 'node:path';
import { isAmongSources, type Project } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import { type BuiltSource, pathOf } from '../mapping/tsconfig/claims';
import { TsconfigReader } from '../mapping/tsconfig/read';
import { once, remember } from '../support/collections';
import { isFile } from '../support/disk';
import { ancestors, below, childOf, folderOf, isWithin, relativePath } from '../support/paths';
import { Spellings } from '../evidence/spellings';
import type { Comparison } from './compare';
import type { MissingOutput } from './faults';
import { laterStepsOf } from './later-steps';
import { notTaken } from './taken';

const packageOf = (folder: string) => ancestors(folder).find((each) => isFile(childOf(each, 'package.json')));

function referencedFolders(tsconfig: string | undefined): string[] {
  try {
    return tsconfig === undefined ? [] : new TsconfigReader().read(tsconfig).references.map(folderOf);
  } catch {
    return [];
  }
}

/** Whether today's build would still write the outputs of a source that the last one read. */
function stillBuilt({ mapping }: Comparison): (source: string, built: BuiltSource) => boolean {
  const packages = new Map<string, string | undefined>();
  const packageAround = (folder: string) => remember(packages, folder, () => packageOf(folder));
  const referenced = once(() => referencedFolders(mapping.tsconfig));
  return (source, { isRoot }) => {
    if (mapping.inputs.matches(source)) return true;
    const isJson = source.endsWith('.json');
    if (isRoot && (!isJson || mapping.inputs.excludes?.(source))) return false;
    // `tsc` reads a linked package's sources and a referenced project's JSON, and writes nothing for them.
    if (isJson && referenced().some((folder) => isWithin(folder, source))) return false;
    return packageAround(folderOf(source)) === packageAround(mapping.home);
  };
}

/** The absent outputs that the build should have and will not miss by itself. */
export async function lostOutputs(
  comparison: Comparison,
  buildInfo: string,
  project: Project,
  isOrphan: (file: string) => boolean,
): Promise<MissingOutput[]> {
  const { mapping, root } = comparison;
  const { cwd, keeps } = project;
  const { destRoot } = mapping;
  const spellings = new Spellings();
  const spelt = (folder: string, relative: string) => {
    try {
      const found = spellings.files(folder, relative);
      return found.find((each) => each === childOf(folder, relative)) ?? found[0];
    } catch {
      return undefined;
    }
  };
  const isBuilt = stillBuilt(comparison);
  const absent = comparison.absent.flatMap(({ suffix, source: built }) => {
    const source = spelt(root, below(root, pathOf(built)));
    if (source === undefined || !isBuilt(source, built)) return [];
    const relative = withoutSuffix(below(root, source), path.extname(source)) + suffix;
    const output = childOf(destRoot, relative);
    if (spelt(destRoot, relative) !== undefined || keeps.some(({ matches }) => matches(output))) return [];
    // With no `outDir`, `tsc` refuses to write over a source.
    if (isAmongSources(mapping) && output === source) return [];
    return { path: output, suffix, source: { ...built, folder: folderOf(source), name: path.basename(source) } };
  });
  if (absent.length === 0) return [];
  const steps = await laterStepsOf(mapping.home, project);
  return notTaken({ ...comparison, absent }, steps, isOrphan).map(({ path: file, source }) => ({
    path: file,
    source: pathOf(source),
    reason: `${relativePath(cwd, buildInfo)} says that it was built from ${relativePath(cwd, pathOf(source))}`,
    destination: destRoot,
    buildInfo,
    isMarked: source.isMarked,
  }));
}
