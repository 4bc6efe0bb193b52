import { isAmongSources } from '../../../mapping/mapping';
import { remember } from '../../../support/collections';
import { below, childOf, commonFolder, isWithin } from '../../../support/paths';
import { isSearched, isTest, walk } from '../../../support/walk';
import { mayRefer, References } from '../../reading/references';
import type { Check } from '../../inquiry';

const MAX_FILES = 1000;
/** A link may lead to a tree of any size. */
const MAX_FOLDERS = 5000;

/**
 * Sources import each other, and never their outputs. A file that the project uses from the destination may be
 * hand-written. Tests do not count: one that still passes against an orphan is the harm that we are to end.
 */
export const referredTo: Check = ({ project, pacer, show }) => {
  const outputFolders = new Set(project.mappings.filter((each) => !isAmongSources(each)).map((each) => each.destRoot));
  const known = new Map<string, Promise<References>>();

  async function referencesBelow(root: string): Promise<References> {
    const references = new References();
    let left = MAX_FILES;
    let folders = 0;
    const enters = (folder: string, name: string) =>
      left > 0 && folders < MAX_FOLDERS && isSearched(name) && !outputFolders.has(folder);
    for await (const { folder, listing } of walk(root, { pacer, enters, followsLinks: true })) {
      folders += 1;
      const files = listing.files.map((name) => childOf(folder, name));
      for (const file of files.filter((each) => mayRefer(each) && !isTest(below(root, each))).slice(0, left)) {
        if (pacer.isDue()) await pacer.pause();
        references.read(file);
        left -= 1;
      }
    }
    return references;
  }

  return async ({ mapping: { home, destRoot }, main, source }) => {
    if (!main) return undefined;
    const around = commonFolder(home, destRoot);
    const root = isWithin(project.cwd, around) ? around : project.cwd;
    const user = (await remember(known, root, () => referencesBelow(root))).to(main.file, destRoot, source);
    return user && `${show(user)} refers to it, so it may be hand-written`;
  };
};
