import path from 'node:path';
import { CODE_SOURCES } from '../../../mapping/rules';
import { childOf, isWithin, ancestors, relativePath, withoutExtension } from '../../../support/paths';
import type { BuildFile } from '../../../mapping/writers/build-files';
import type { Family } from '../../family';
import type { Check } from '../../inquiry';
import { mentions } from '../../../mapping/writers/mentions';

const STYLE_SOURCES = ['.css', '.less', '.sass', '.scss'];

function namesOutput({ text, entries }: BuildFile, { mapping: { destRoot }, stem }: Family, output: string): boolean {
  const inDestination = relativePath(destRoot, output);
  const destName = path.basename(destRoot);
  // A subfolder that a script names may be filled with files whose names it computes.
  const places = ancestors(output)
    .filter((place) => place !== destRoot && isWithin(destRoot, place))
    .map((place) => `${destName}/${relativePath(destRoot, place)}`);
  if (places.some((place) => mentions(text, place, { mayContinue: true }))) return true;
  // With `./` it would be an import of the file's neighbour.
  return (
    text.includes(destName) &&
    (entries().has(stem) || mentions(text.replaceAll(`./${inDestination}`, ''), inDestination))
  );
}

/** A bundler's config or a build script may write the file, if it names the file, or the destination and an input. */
export const namedInBuildFile: Check = ({ sources, writers, show }) => {
  function inputIn(buildFile: BuildFile, { mapping: { destRoot }, stem }: Family, output: string) {
    const { files, folders } = buildFile.named();
    if (!folders.includes(destRoot)) return undefined;
    const suffixes = output.endsWith('.css') ? STYLE_SOURCES : CODE_SOURCES;
    const hasStem = (file: string) => withoutExtension(file).endsWith(path.sep + stem);
    return [
      ...files.filter((file) => hasStem(file) && suffixes.includes(path.extname(file))),
      ...folders
        .filter((folder) => !isWithin(folder, destRoot))
        .flatMap((folder) => suffixes.map((suffix) => childOf(folder, stem + suffix))),
    ].find((file) => !isWithin(destRoot, file) && sources.exists(file));
  }

  return (family) => {
    const { mapping, main } = family;
    if (!main) return undefined;
    for (const buildFile of writers.buildFilesOf(mapping.home)) {
      const name = show(buildFile.file);
      if (namesOutput(buildFile, family, main.file)) return `${name} names it or its folder, and may write it`;
      const input = inputIn(buildFile, family, main.file);
      if (input !== undefined) return `${name} may write it from ${show(input)}`;
    }
    return undefined;
  };
};
