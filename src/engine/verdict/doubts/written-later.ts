import path from 'node:path';
import { isDeclaration } from '../../mapping/rules';
import { hasWord } from '../../mapping/writers/writers';
import { modifiedMs, textOf } from '../../support/disk';
import { lineage, stemOf } from '../../support/paths';
import type { Family } from '../family';
import type { Check, Inquiry } from '../inquiry';
import { mayBeBuiltFrom } from '../reading/exports';
import { mapAddressIn } from '../../support/source-map';

/** Removing a file changes its folder, so the source was gone by the time of that folder's last change. */
export function isWrittenWithout(source: string, file: string, { history }: Inquiry): boolean {
  const written = modifiedMs(file) ?? 0;
  if (history.wasAbsent(source, written)) return true;
  for (const folder of lineage(path.dirname(source))) {
    const changed = modifiedMs(folder);
    if (changed !== undefined) return written > changed || (written === changed && folder === path.dirname(file));
  }
  return false;
}

/** A file that was written after its source had left is written by something else. */
export const writtenLater: Check = (inquiry) => {
  const { writers, surveyOf, show } = inquiry;

  /** A step that touches up every output, such as a minifier, leaves the script in agreement with its companions. */
  async function isOnlyReworked({ mapping, source, members }: Family, main: NonNullable<Family['main']>) {
    if (writers.buildFilesOf(mapping.home).some(({ text }) => hasWord(text, stemOf(main.file)))) return false;
    const older = members.filter((member) => !isWrittenWithout(source, member, inquiry));
    const declaration = older.find(isDeclaration);
    if (declaration !== undefined && !mayBeBuiltFrom(declaration, [main.file])) return false;
    if (members.includes(`${main.file}.map`) && mapAddressIn(main.text) === undefined) {
      const peer = (await surveyOf(mapping)).built[0]?.outputs[0]?.file;
      if (peer === undefined || mapAddressIn(textOf(peer)) !== undefined) return false;
    }
    return older.includes(`${main.file}.map`) || writers.rework(mapping);
  }

  return async (family) => {
    const { mapping, source, main, proof, isCopy } = family;
    if (!main || proof?.change === 'not-built') return undefined;
    // With only known compilers at work, a late time comes from a copy or a restored cache.
    if (!writers.mayShare(mapping)) return undefined;
    if (!isWrittenWithout(source, main.file, inquiry)) return undefined;
    const isOwnMap =
      !isCopy && mapAddressIn(main.text) !== undefined && family.maps[0]?.some(({ paths }) => paths.includes(source));
    if (isOwnMap || (!isCopy && (await isOnlyReworked(family, main)))) return undefined;
    return `it was written after ${show(source)} was removed, so something else may write it now`;
  };
};
