import path from 'node:path';
import { remember } from '../../../support/collections';
import { salvageJson } from '../../../support/json-file';
import { childOf, isWithin, ancestors } from '../../../support/paths';
import type { Check } from '../../inquiry';

/** A named package below the destination was put there whole, and came with its own build's outputs. */
export const nestedPackage: Check = ({ sources, surveyOf, show }) => {
  const answers = new Map<string, boolean>();
  const isPackage = (folder: string) => {
    const manifest = childOf(folder, 'package.json');
    return sources.spellings.has(manifest) && remember(answers, manifest, () => 'name' in salvageJson(manifest));
  };
  return async ({ mapping, stem }) => {
    const folder = ancestors(path.dirname(childOf(mapping.destRoot, stem)))
      .filter((each) => isWithin(mapping.destRoot, each) && each !== mapping.destRoot && !isWithin(each, mapping.home))
      .find(isPackage);
    if (folder === undefined) return undefined;
    const { built } = await surveyOf(mapping);
    const isBuiltHere = built.some(({ outputs }) => outputs.some(({ file }) => isWithin(folder, file)));
    return isBuiltHere ? undefined : `${show(folder)} is a package of its own, so it may be vendored`;
  };
};
