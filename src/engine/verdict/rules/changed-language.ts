import path from 'node:path';
import { CODE_SOURCES, TYPESCRIPT_SOURCES } from '../../mapping/rules';
import { childOf, withoutExtension } from '../../support/paths';
import { isMapped } from '../../evidence/output-group';
import type { Discovered } from '../candidate';
import { rule } from '../rule';
import type { Proof } from '../verdict';

/** Languages that other tools turn into scripts. The empty suffix is for `Button.vue.d.ts` from `Button.vue`. */
const TO_SCRIPT = [
  '',
  '.d.ts',
  ...CODE_SOURCES,
  ...'.astro .civet .coffee .elm .es6 .gql .graphql .jison .marko .mdx .ne .peggy .pegjs .proto .res .svelte .vue'.split(
    ' ',
  ),
];
/** These often stand beside a script of their name. They take its place only where git saw it renamed to one. */
const isCompanion = (file: string, { renamedTo }: Proof) =>
  /\.(d\.ts|gql|graphql|mdx|proto)$/.test(file) && file !== renamedTo;

const TO_STYLE = ['', '.less', '.pcss', '.postcss', '.styl'];

export const changedLanguage = rule({
  name: 'changed-language',
  kinds: ['source-gone', 'no-source'],
  example: 'src/cli.ts became src/cli.coffee, from which another tool may build dist/cli.js.',
  namesOrigin: true,
  prepare: ({ project, history, sources, show }) => {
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

    return (candidate) => {
      const { mapping, stem, main, proof, isCopy } = candidate;
      if (!main || isCopy) return undefined;
      // Any ending counts that git saw the source take, as `a.coffee` may become `a.litcoffee`.
      const renamed =
        proof?.renamedTo && withoutExtension(proof.renamedTo) === withoutExtension(candidate.source)
          ? [path.extname(proof.renamedTo)]
          : [];
      const suffixes = [...(main.endsWith('.css') ? TO_STYLE : TO_SCRIPT), ...renamed];
      const unknownRoots = project.unknownFolders.flatMap((folder) => [folder, childOf(folder, 'src')]);
      // `dist/tools/seed.js` may come from `tools/seed.ts`, by a config that the search does not reach.
      const homes = stem.includes(path.sep) && !mapping.sourceRoots.includes(mapping.home) ? [mapping.home] : [];
      const present = (root: string, among: readonly string[]) =>
        sources.spellings.suffixesOf(childOf(root, stem), among);
      // Where git lacks the history, it may have been renamed to a companion.
      const knowsFate = proof && (proof.from === 'git' || ['whole', 'outside-git'].includes(history.reach(main)));
      const found = [
        ...mapping.sourceRoots.flatMap((root) =>
          present(root, suffixes)
            .filter((suffix) => !isTakenOver(candidate, suffix))
            .map((suffix) => childOf(root, stem + suffix)),
        ),
        ...(isMapped(candidate) ? [] : [mapping.destRoot, ...homes, ...unknownRoots]).flatMap((root) =>
          present(root, TYPESCRIPT_SOURCES).map((suffix) => childOf(root, stem + suffix)),
        ),
      ].find(
        (file) => !sources.isGone(file) && !candidate.files.includes(file) && !(knowsFate && isCompanion(file, proof)),
      );
      return found && `${show(found)} has the same name, so another tool may build it from that`;
    };
  },
});
