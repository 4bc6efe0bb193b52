import path from 'node:path';
import { sourceNames } from '../../mapping/rules';
import { lstat, stat } from '../../support/disk';
import { below, isWithin } from '../../support/paths';
import type { RecordedFile, UndoRecord } from './record';

function possibleSources({ mappings = [] }: UndoRecord, file: RecordedFile): string[] {
  const mirrored = mappings
    .filter((mapping) => isWithin(mapping.path, file.path))
    .flatMap(({ path: destRoot, sourceRoots, rules }) => {
      const name = below(destRoot, file.path);
      return [name, ...sourceNames(rules, name)].flatMap((each) => sourceRoots.map((root) => path.join(root, each)));
    });
  return [...(file.source === undefined ? [] : [file.source]), ...mirrored].filter((source) => source !== file.path);
}

/**
 * Whether the file now at a recorded path is the build's: its source is back, and it either has the saved content
 * (`isSame`) or was written after the source.
 */
export function isRebuilt(record: UndoRecord, file: RecordedFile, { isSame }: { isSame: boolean }): boolean {
  const output = lstat(file.path);
  if (!output?.isFile()) return false;
  return possibleSources(record, file).some((name) => {
    const source = stat(name);
    if (!source?.isFile()) return false;
    // The source may have been edited since the build. Not every file system knows when a file was created.
    return isSame || output.mtimeMs >= Math.min(source.mtimeMs, source.birthtimeMs || Infinity);
  });
}
