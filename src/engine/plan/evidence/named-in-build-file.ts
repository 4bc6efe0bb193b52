import path from 'node:path';
import { remember, unique } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import { childOf, isWithin, lineage, relativePath } from '../../support/paths';
import { coveringMappings } from '../candidates';
import { textOf } from '../source-map';
import type { Evidence } from './evidence';
import { mentions } from './mentions';

const BUILD_FILE = /\.config\.\w+$|^(Makefile|[Jj]ustfile|[Gg](ulp|runt)file\.\w+|build\.\w+|Taskfile\.ya?ml)$/;
const WRITES_NOTHING = /^(eslint|prettier|stylelint|commitlint|lint-staged|jest|vitest|playwright|knip)\./;
const SCRIPT = /\.([cm]?[jt]s|sh|ps1|py)$/;

/** A bundler's config or a build script that names the file may be what writes it. */
export const namedInBuildFile: Evidence = ({ project, show }) => {
  const texts = new Map<string, { file: string; text: string }[]>();

  function buildFilesOf(home: string) {
    const named = project.otherCommands
      .filter(({ folder }) => isWithin(folder, home))
      .flatMap(({ folder, words }) =>
        words.filter((word) => SCRIPT.test(word)).map((word) => path.resolve(folder, word)),
      )
      .filter((file) => coveringMappings(project.mappings, file).every((each) => isWithin(each.destRoot, home)));
    const usual = unique([home, project.cwd]).flatMap((folder) =>
      listIfReadable(folder)
        .files.filter((name) => BUILD_FILE.test(name) && !WRITES_NOTHING.test(name))
        .map((name) => childOf(folder, name)),
    );
    return unique([...usual, ...named]).map((file) => ({ file, text: textOf(file) }));
  }

  return ({ mapping: { home, destRoot }, main }) => {
    if (!main) return undefined;
    const inDestination = relativePath(destRoot, main.file);
    const destName = path.basename(destRoot);
    // A subfolder that a script names may be filled with files whose names it computes.
    const places = lineage(main.file)
      .filter((place) => place !== destRoot && isWithin(destRoot, place))
      .map((place) => `${destName}/${relativePath(destRoot, place)}`);
    const naming = remember(texts, home, () => buildFilesOf(home)).find(
      ({ text }) =>
        places.some((place) => mentions(text, place, { mayContinue: true })) ||
        // With `./` it would be an import of the file's neighbour.
        (text.includes(destName) && mentions(text.replaceAll(`./${inDestination}`, ''), inDestination)),
    );
    return naming && `${show(naming.file)} names it or its folder, and may write it`;
  };
};
