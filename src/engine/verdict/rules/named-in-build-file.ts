import path from 'node:path';
import { CODE_SOURCES } from '../../mapping/rules';
import { childOf, isWithin, ancestors, relativePath, withoutExtension } from '../../support/paths';
import type { BuildFile } from '../../mapping/writers/build-files';
import { isMapped } from '../../evidence/output-group';
import { type Discovered, PROVED } from '../candidate';
import { rule } from '../rule';
import { mentions } from '../../mapping/writers/mentions';

const STYLE_SOURCES = ['.css', '.less', '.sass', '.scss'];

function namesFile({ text, entries }: BuildFile, { mapping: { destRoot }, stem }: Discovered, output: string): boolean {
  const [destName, name] = [path.basename(destRoot), relativePath(destRoot, output)];
  if (!text.includes(destName)) return false;
  // With `./` it would be an import of the file's neighbour.
  const isBare = entries().has(stem) || mentions(text.replaceAll(`./${name}`, ''), name);
  return isBare || mentions(text, `${destName}/${name}`, { mayContinue: true });
}

/** A subfolder that a script names may be filled with files whose names it computes. */
function namesFolder({ text }: BuildFile, { mapping: { destRoot } }: Discovered, output: string): boolean {
  return ancestors(path.dirname(output))
    .filter((folder) => folder !== destRoot && isWithin(destRoot, folder))
    .some((folder) => mentions(text, relativePath(path.dirname(destRoot), folder), { mayContinue: true }));
}

export const namedInBuildFile = rule({
  name: 'named-in-build-file',
  kinds: [...PROVED, 'no-source'],
  example: 'rollup.config.js names dist/cli.js as its output.',
  namesOrigin: true,
  prepare({ sources, writers, show }) {
    function inputIn(buildFile: BuildFile, { mapping: { destRoot }, stem }: Discovered, output: string) {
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

    return (candidate) => {
      const { mapping, main, proof } = candidate;
      if (!main || isMapped(candidate)) return undefined;
      for (const buildFile of writers.buildFilesOf(mapping.home)) {
        const name = show(buildFile.file);
        if (namesFile(buildFile, candidate, main)) return `${name} names it, and may write it`;
        // Against a proof, naming the folder or an input is not enough.
        if (proof) continue;
        if (namesFolder(buildFile, candidate, main)) return `${name} names its folder, and may write it`;
        const input = inputIn(buildFile, candidate, main);
        if (input !== undefined) return `${name} may write it from ${show(input)}`;
      }
      return undefined;
    };
  },
});
