import fs from 'node:fs';
import { ancestors, folderOf, isWithin } from '../../support/paths';
import { isSpelt, respell } from '../respell';
import type { RecordedFile } from './record';
import { hasSameContent } from './saved-copies';

/** Where a file that the run renamed stands now, unless it has gone or something has its old name. */
export function renamedPlace({ path, renamedTo }: RecordedFile): string | undefined {
  try {
    return renamedTo !== undefined && isSpelt(renamedTo, path) && !isSpelt(path, renamedTo) ? renamedTo : undefined;
  } catch {
    // Putting the saved copy back meets the same fault, and reports it.
    return undefined;
  }
}

/** Gives a file its old name back. One that the build has written since keeps the name that the build gave it. */
export function renameBack(file: RecordedFile, place: string, held: string, isDryRun = false): 'restored' | 'rebuilt' {
  if (!hasSameContent(place, held)) return 'rebuilt';
  if (isDryRun) return 'restored';
  respell(place, file.path);
  for (const folder of ancestors(folderOf(place)).filter((each) => !isWithin(each, file.path))) {
    try {
      fs.rmdirSync(folder);
    } catch {
      // It holds other files.
      break;
    }
  }
  return 'restored';
}
