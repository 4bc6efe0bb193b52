import path from 'node:path';
import { CODE_SOURCES, TYPESCRIPT_SOURCES } from '../../mapping/rules';
import { childOf } from '../../support/paths';
import { type Family, isMapped } from '../family';
import type { Check } from '../inquiry';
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

/** A source of the same name, in a language that this build does not turn into this file, may be another tool's input. */
export const changedLanguage: Check = ({ project, sources, show }) => {
  /** After `a.ts` became `a.mts`, a new output beside the old one shows that this build has taken the source over. */
  function isTakenOver(family: Family, suffix: string): boolean {
    const { mapping, stem, main } = family;
    const script = mapping.emits.find(({ source }) => source === suffix)?.outputs[0];
    // Bundlers and rename steps give ordinary sources `.mjs` and `.cjs` twins.
    const mayBeTwin = !isMapped(family) && /\.[cm][jt]s$/.test(main?.file ?? '');
    return (
      !mayBeTwin &&
      script !== undefined &&
      sources.exists(childOf(script.destRoot ?? mapping.destRoot, stem + script.suffix))
    );
  }

  return (family) => {
    const { mapping, stem, main, proof, isCopy } = family;
    if (!main || isCopy || proof?.change === 'not-built' || mapping.learned?.from === 'deleted-package')
      return undefined;
    const suffixes = main.file.endsWith('.css') ? TO_STYLE : TO_SCRIPT;
    const unknownRoots = project.unknownFolders.flatMap((folder) => [folder, childOf(folder, 'src')]);
    // `dist/tools/seed.js` may come from `tools/seed.ts`, by a config that the search does not reach.
    const homes = stem.includes(path.sep) && !mapping.sourceRoots.includes(mapping.home) ? [mapping.home] : [];
    const present = (root: string, among: readonly string[]) =>
      sources.spellings.suffixesOf(childOf(root, stem), among);
    const found = [
      ...mapping.sourceRoots.flatMap((root) =>
        present(root, suffixes)
          .filter((suffix) => !isTakenOver(family, suffix))
          .map((suffix) => childOf(root, stem + suffix)),
      ),
      ...(isMapped(family) ? [] : [mapping.destRoot, ...homes, ...unknownRoots]).flatMap((root) =>
        present(root, TYPESCRIPT_SOURCES).map((suffix) => childOf(root, stem + suffix)),
      ),
    ].find((file) => !sources.isGone(file) && !family.members.includes(file) && !(proof && isCompanion(file, proof)));
    return found && `${show(found)} has the same name, so another tool may build it from that`;
  };
};
