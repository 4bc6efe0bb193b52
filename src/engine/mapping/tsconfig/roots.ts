import path from 'node:path';
import { unique } from '../../support/collections';
import { followLinks, isFolder, listIfReadable } from '../../support/disk';
import { below, childOf, commonFolder, isWithin, ancestors } from '../../support/paths';
import type { Inputs } from '../mapping';
import type { Tsconfig } from './read';

const MAX_DEPTH = 40;

/** The deepest folder that holds every input below `folders`. It looks only where a file could still move it. */
function commonInputFolder(folders: readonly string[], { enters, matches }: Inputs): string | undefined {
  let common: string | undefined;
  const visit = (folder: string, depth: number): void => {
    if (depth > MAX_DEPTH || (common !== undefined && isWithin(common, folder))) return;
    const listing = followLinks(folder, listIfReadable(folder));
    if (listing.files.some((name) => matches(childOf(folder, name)))) common = commonFolder(common ?? folder, folder);
    for (const name of listing.folders) {
      if (common !== undefined && isWithin(common, folder)) return;
      const child = childOf(folder, name);
      if (name !== 'node_modules' && !name.startsWith('.') && enters(child)) visit(child, depth + 1);
    }
  };
  for (const folder of folders) visit(folder, 0);
  return common;
}

/** The sources of a referenced project are not compiled again, so the common folder may be deeper than it looks. */
function anchorsOf({ folder, references }: Tsconfig, inputs: Inputs): (string | undefined)[] {
  const whole = commonInputFolder(inputs.folders, inputs);
  if (references.length === 0) return [whole];
  const others = references.map((reference) => path.dirname(reference)).filter((other) => !isWithin(other, folder));
  const matches = (file: string) => inputs.matches(file) && !others.some((other) => isWithin(other, file));
  const parts = inputs.folders.map((part) => commonInputFolder([part], inputs));
  return [whole, commonInputFolder(inputs.folders, { ...inputs, matches }), ...parts];
}

/**
 * Every folder that the destination may mirror, likeliest first.
 *
 * With no `rootDir`, TypeScript 5 takes the common folder of all it compiles, and later versions the tsconfig's.
 * Imports and versions can only move that root up from the inputs' common folder, and a root further up leaves
 * its mark: the path from it down to the inputs exists in the destination.
 */
export function plausibleRoots(config: Tsconfig, inputs: Inputs, destRoot: string): string[] {
  if (config.options.rootDir !== undefined) return [config.options.rootDir];
  const anchors = unique(anchorsOf(config, inputs)).filter((anchor) => anchor !== undefined);
  const roots = anchors.flatMap((anchor) =>
    ancestors(anchor)
      .filter((root) => root === anchor || isFolder(childOf(destRoot, below(root, anchor))))
      .reverse(),
  );
  return unique(anchors.some((anchor) => isWithin(config.folder, anchor)) ? roots : [...roots, config.folder]);
}
