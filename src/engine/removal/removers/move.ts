import fs from 'node:fs';
import path from 'node:path';
import type { Mapping, Project } from '../../mapping/mapping';
import { HOLDING_MARKER } from '../../scan/candidates';
import { once } from '../../support/collections';
import { realPath } from '../../support/disk';
import { containedPath, isWithin } from '../../support/paths';
import { CleanDestError, codeOf } from '../../support/problems';
import { tryEach } from '../retry';
import { move } from '../transfer';
import type { Remover } from './remover';

/** Where a file goes in a holding folder when nothing is in its way. */
export const placeIn = (holding: string, cwd: string, file: string): string =>
  path.join(holding, containedPath(cwd, file));

async function moveToFreeName(file: string, wanted: string): Promise<void> {
  await fs.promises.mkdir(path.dirname(wanted), { recursive: true });
  for (let attempt = 1; ; attempt += 1) {
    try {
      return await move(file, attempt === 1 ? wanted : `${wanted}.${attempt}`);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}

/** Throws when moved files would land among the project's own. */
export function refuseBadHoldingFolder(holding: string, project: Project): void {
  const { cwd } = project;
  const real = realPath(holding);
  // The files of an earlier run mirror the outputs, so they can pass for the sources of a learned mapping.
  const mirrorsEarlierRun = (mapping: Mapping) =>
    mapping.kind === 'discovered' &&
    mapping.learned !== undefined &&
    mapping.sourceRoots.includes(placeIn(holding, cwd, mapping.destRoot));
  const mappings = project.mappings.filter((mapping) => !mirrorsEarlierRun(mapping));
  const roots = mappings.flatMap(({ destRoot, sourceRoots }) => [destRoot, ...sourceRoots]);
  // Among the sources, a moved file would keep another output live.
  const isAmongSources = mappings
    .flatMap(({ sourceRoots }) => sourceRoots)
    .some((root) => !isWithin(root, cwd) && isWithin(realPath(root), real));
  if (!isAmongSources && ![cwd, ...roots].some((root) => isWithin(real, realPath(root)))) return;
  throw new CleanDestError(
    'cannot be the --move-to folder, because it is inside the sources or contains a source or output folder. Choose another.',
    {
      path: holding,
    },
  );
}

export function moveRemover(holding: string, { cwd, mappings }: Project): Remover {
  // A later run that is not told of the folder must not take what lies in it for outputs.
  const mark = once(async () => {
    if (!mappings.some(({ destRoot }) => isWithin(realPath(destRoot), realPath(holding)))) return;
    await fs.promises.mkdir(holding, { recursive: true });
    await fs.promises.writeFile(path.join(holding, HOLDING_MARKER), '');
  });
  return {
    remove: (files) =>
      tryEach(files, async (file) => {
        await mark();
        await moveToFreeName(file, placeIn(holding, cwd, file));
      }),
    failure: (cause) => `could not be moved to the --move-to folder: ${cause}.`,
  };
}
