import type { VerdictContext } from '../../evidence/context';
import { mayRefer, References } from '../../evidence/references';
import { isAmongSources } from '../../mapping/mapping';
import { remember } from '../../support/collections';
import { list } from '../../support/disk';
import { LIMITS } from '../../support/limits';
import { below, childOf, commonFolder, isWithin, nearest } from '../../support/paths';
import { causeOf, codeOf } from '../../support/problems';
import { isSearched, isTest, walk } from '../../support/walk';
import type { Candidate } from '../candidate';
import { rule, unknown } from '../rule';

/** What the project's own files below `root` refer to, and why the search did not finish, if it did not. */
async function referencesBelow(root: string, { project, pacer }: VerdictContext) {
  const outputFolders = new Set(project.mappings.filter((each) => !isAmongSources(each)).map((each) => each.destRoot));
  const references = new References((target) => nearest(target, outputFolders) !== undefined);
  const enters = (folder: string, name: string) => isSearched(name) && !outputFolders.has(folder);
  let [files, folders] = [0, 0];
  try {
    for await (const { folder, listing } of walk(root, { pacer, enters, followsLinks: true, read: list })) {
      const paths = listing.files.map((name) => childOf(folder, name));
      // A test that still passes against an orphan is the harm that we are to end, so tests do not count.
      const referring = paths.filter((each) => mayRefer(each) && !isTest(below(root, each)));
      [files, folders] = [files + referring.length, folders + 1];
      if (files > LIMITS.referringFiles || folders > LIMITS.referringFolders)
        return { references, gap: 'the project has too many files' };
      await pacer.map(referring, (file) => references.read(file));
    }
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return { references, gap: `a file cannot be read: ${causeOf(error)}` };
  }
  return { references };
}

export const referredTo = rule({
  name: 'referred-to',
  kinds: ['no-source'],
  example: 'bin/cli.js requires ../dist/shim. Sources import each other, and never their outputs.',
  namesOrigin: true,
  prepare(context) {
    const { project, show } = context;
    const known = new Map<string, ReturnType<typeof referencesBelow>>();
    return async ({ mapping: { home, destRoot }, main, source }) => {
      if (!main) return undefined;
      const around = commonFolder(home, destRoot);
      const root = isWithin(project.cwd, around) ? around : project.cwd;
      const { references, gap } = await remember(known, root, () => referencesBelow(root, context));
      const user = references.to(main, destRoot, source);
      if (user !== undefined) return `${show(user)} refers to it, so it may be hand-written`;
      return gap && unknown(`the search for what refers to it did not finish, because ${gap}`);
    };
  },
});

export const unsureUserOf = ({ files, mapping }: Candidate, { usedByUnsure }: VerdictContext): string | undefined =>
  files.map((file) => usedByUnsure.to(file, mapping.destRoot)).find(Boolean);

export const usedByUnsure = rule({
  name: 'used-by-unsure',
  kinds: ['no-source'],
  example: 'dist/index.html is unsure, and links to dist/menu.js.',
  prepare(context) {
    return (candidate) => {
      const user = unsureUserOf(candidate, context);
      return user && `${context.show(user)} refers to it, and is unsure itself`;
    };
  },
});
