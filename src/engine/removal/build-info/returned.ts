import fs from 'node:fs';
import path from 'node:path';
import { enclosingFolders } from '../../mapping/keeps';
import type { Mapping } from '../../mapping/mapping';
import type { PlanBasis } from '../../plan';
import { coveringMappings } from '../../scan/candidates';
import { groupBy, unique } from '../../support/collections';
import { followLinks, listIfReadable } from '../../support/disk';
import { Pacer } from '../../support/pacer';
import { below, byText, childOf } from '../../support/paths';
import type { Problem } from '../../support/problems';
import { runsIn } from '../state-folder';
import { historyFolder, isUndone } from '../undo/history';
import { readRecord } from '../undo/record';
import { buildInfoFiles } from './files';
import { repairBuildInfo } from './repair';

interface Returned {
  readonly source: string;
  readonly mapping: Mapping;
}

/** What a source and its outputs have in common, even `a.vue` and `a.d.vue.ts`. */
const firstPart = (file: string) => path.basename(file).split('.', 1)[0];

function removedFiles(cwd: string): string[] {
  const runs = unique([cwd, ...enclosingFolders(cwd)]).flatMap((folder) => runsIn(historyFolder(folder)));
  return runs.flatMap((run) => {
    try {
      return isUndone(run) ? [] : readRecord(run).files.map((file) => file.path);
    } catch {
      // Undo reports a damaged record.
      return [];
    }
  });
}

/** The files that bear the name of an output which we removed and nothing has written since. */
async function returnedSources({ cwd, mappings }: PlanBasis['project']): Promise<Returned[]> {
  const returned: Returned[] = [];
  const pacer = new Pacer();
  for (const [folder, outputs] of groupBy(removedFiles(cwd), (file) => path.dirname(file))) {
    if (pacer.isDue()) await pacer.pause();
    const byStem = groupBy(outputs, firstPart);
    for (const mapping of coveringMappings(mappings, folder)) {
      for (const mirror of mapping.sourceRoots.map((root) => path.join(root, below(mapping.destRoot, folder)))) {
        for (const name of followLinks(mirror, listIfReadable(mirror)).files) {
          if (byStem.get(firstPart(name))?.some((output) => !fs.existsSync(output))) {
            returned.push({ source: childOf(mirror, name), mapping });
          }
        }
      }
    }
  }
  return returned;
}

/**
 * `tsc -b` notices a new root file only by its time. One whose outputs we removed, and that comes back with its old
 * time after a build has run without it, is never emitted. This makes the build info older than such a file.
 */
export async function repairReturned(basis: PlanBasis, isDryRun: boolean): Promise<Problem[]> {
  const returned = await returnedSources(basis.project);
  if (returned.length === 0) return [];
  const sources = unique(returned.map(({ source }) => source)).sort(byText);
  const mappings = unique(returned.map(({ mapping }) => mapping));
  const options = { sources, news: 'is back', cwd: basis.project.cwd, isDryRun } as const;
  return repairBuildInfo(await buildInfoFiles(basis, mappings), options);
}
