import path from 'node:path';
import { isPlainEnding, TRANSLATIONS } from '../../mapping/names';
import { TYPESCRIPT_SOURCES } from '../../mapping/rules';
import { childOf } from '../../support/paths';
import { isMapped } from '../../evidence/output-group';
import type { Discovered } from '../candidate';
import { rule } from '../rule';
import type { Proof } from '../verdict';

/** These often stand beside a script of their name. They take its place only where git saw it renamed to one. */
const isCompanion = (file: string, { renamedTo }: Proof) =>
  /\.(d\.ts|gql|graphql|mdx|proto)$/.test(file) && file !== renamedTo;

/**
 * Whether some tool may build the output from a namesake with this ending. An ending that we do not know, such as
 * `.litcoffee`, may be any language. With none, it is `Button.vue` for `Button.vue.d.ts`.
 */
function mayBuild(ending: string, output: string): boolean {
  const isOther = ending === '' || (ending.lastIndexOf('.') === 0 && !isPlainEnding(ending));
  if (/\.[cm]?[jt]sx?$/.test(output)) return isOther || /^\.(d\.ts|astro|mdx)$/.test(ending);
  if (output.endsWith('.css')) return /^\.(less|pcss|postcss|styl)$|^$/.test(ending);
  return TRANSLATIONS.get(path.extname(output))?.has(ending) ?? false;
}

export const changedLanguage = rule({
  name: 'changed-language',
  kinds: ['source-gone', 'no-source'],
  example: 'src/cli.ts became src/cli.coffee, from which another tool may build dist/cli.js.',
  namesOrigin: true,
  prepare({ project, history, sources, show }) {
    /** After `a.ts` became `a.mts`, a new output beside the old one shows that this build has taken the source over. */
    function isTakenOver(candidate: Discovered, suffix: string): boolean {
      const { mapping, stem, main } = candidate;
      const script = mapping.emits.find(({ source }) => source === suffix)?.outputs[0];
      // Bundlers and rename steps give ordinary sources `.mjs` and `.cjs` twins.
      const mayBeTwin = !isMapped(candidate) && /\.[cm][jt]s$/.test(main ?? '');
      return (
        !mayBeTwin &&
        script !== undefined &&
        sources.exists(childOf(script.destRoot ?? mapping.destRoot, stem + script.suffix))
      );
    }

    /** A build that we only know by its names may make `dist/cart.js` from `src/cart/index.ts` too. */
    function unbuiltIndexes({ mapping, stem }: Discovered): string[] {
      const endingsIn = (root: string) => sources.spellings.endingsOf(path.join(root, stem, 'index'));
      if (endingsIn(mapping.destRoot).length > 0) return [];
      return mapping.sourceRoots.flatMap((root) =>
        endingsIn(root).map((ending) => path.join(root, stem, `index${ending}`)),
      );
    }

    return (candidate) => {
      const { mapping, stem, main, proof, isCopy } = candidate;
      if (!main || isCopy) return undefined;
      const unknownRoots = project.unknownFolders.flatMap((folder) => [folder, childOf(folder, 'src')]);
      // `dist/tools/seed.js` may come from `tools/seed.ts`, by a config that the search does not reach.
      const homes = stem.includes(path.sep) && !mapping.sourceRoots.includes(mapping.home) ? [mapping.home] : [];
      const present = (root: string, counts: (ending: string) => boolean) =>
        sources.spellings.endingsOf(childOf(root, stem)).filter(counts);
      // Where git lacks the history, it may have been renamed to a companion.
      const knowsFate = proof && (proof.from === 'git' || ['whole', 'outside-git'].includes(history.reach(main)));
      const found = [
        ...mapping.sourceRoots.flatMap((root) =>
          present(root, (ending) => mayBuild(ending, main))
            .filter((suffix) => !isTakenOver(candidate, suffix))
            .map((suffix) => childOf(root, stem + suffix)),
        ),
        ...(isMapped(candidate) ? [] : [mapping.destRoot, ...homes, ...unknownRoots]).flatMap((root) =>
          present(root, (ending) => TYPESCRIPT_SOURCES.includes(ending)).map((suffix) => childOf(root, stem + suffix)),
        ),
        ...(mapping.learned && !isMapped(candidate) ? unbuiltIndexes(candidate) : []),
      ].find(
        (file) => !sources.isGone(file) && !candidate.files.includes(file) && !(knowsFate && isCompanion(file, proof)),
      );
      return found && `${show(found)} has the same name, so another tool may build it from that`;
    };
  },
});
