import path from 'node:path';
import { cleans, type Mapping } from '../mapping/mapping';
import { list, lstat } from '../support/disk';
import { ancestors, childOf, isWithin } from '../support/paths';
import { causeOf } from '../support/problems';
import { HOLDING_MARKER } from './candidates';

/** Why a scan does not enter a folder of a destination. Undefined if it does. */
export function whyNotEntered(folder: string, covering: readonly Mapping[], show: (file: string) => string) {
  const destRoot = covering.find(cleans)?.destRoot;
  if (destRoot === undefined) return undefined;
  for (const each of ancestors(folder)
    .filter((step) => isWithin(destRoot, step))
    .reverse()) {
    if (each !== destRoot && lstat(each)?.isSymbolicLink()) return `it is behind the link ${show(each)}`;
    try {
      list(each);
    } catch (error) {
      return `${show(each)} cannot be read: ${causeOf(error)}`;
    }
    if (lstat(childOf(each, HOLDING_MARKER))) return `${show(each)} is a --move-to folder`;
    if (each !== destRoot && lstat(path.join(each, '.git'))) return `${show(each)} is a repository of its own`;
  }
  return undefined;
}
