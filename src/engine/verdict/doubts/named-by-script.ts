import path from 'node:path';
import { mentions } from '../../mapping/writers/mentions';
import { relativePath } from '../../support/paths';
import { isMapped } from '../family';
import type { Check } from '../inquiry';

/** A build script or a config that names the very file may write it. Naming its folder, or a pattern, is not enough. */
export const namedByScript: Check =
  ({ writers, show }) =>
  (family) => {
    const { mapping, main, stem } = family;
    if (!main || isMapped(family)) return undefined;
    const destName = path.basename(mapping.destRoot);
    const name = relativePath(mapping.destRoot, main.file);
    const naming = writers.buildFilesOf(mapping.home).find(({ text, entries }) => {
      if (!text.includes(destName)) return false;
      // With `./` it would be an import of the file's neighbour.
      const isBare = entries().has(stem) || mentions(text.replaceAll(`./${name}`, ''), name);
      return isBare || mentions(text, `${destName}/${name}`, { mayContinue: true });
    });
    return naming && `${show(naming.file)} names it, and may write it`;
  };
