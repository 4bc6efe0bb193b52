import { remember } from '../../support/collections';
import { realPath } from '../../support/disk';
import { isWithin } from '../../support/paths';
import type { Check } from '../inquiry';
import { isOwnSource } from './map-elsewhere';

/** Projects that the search never saw may write to a destination beyond it. */
export const outsideProject: Check = ({ project, show }) => {
  const isInside = new Map<string, boolean>();
  return (family) => {
    const { destRoot } = family.mapping;
    if (remember(isInside, destRoot, () => isWithin(realPath(project.cwd), realPath(destRoot)))) return undefined;
    if (family.maps.flat().some((source) => isOwnSource(family, source))) return undefined;
    return `${show(destRoot)} is outside this folder, and no source map ties the file to this project; run from a folder that holds both`;
  };
};
