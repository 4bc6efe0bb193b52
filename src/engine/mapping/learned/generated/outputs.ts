import path from 'node:path';
import { remember, unique } from '../../../support/collections';
import { childOf, folderOf, isWithin, nameOf } from '../../../support/paths';
import type { Project } from '../../mapping';
import { DATA_SOURCES, isGeneratorFolder, isUsualOutputName, SCHEMAS } from '../../names';
import { type LearnContext, listed, type Tree } from '../trees';
import { isCode, SIGN, type ToolEnding, toolEndingOf } from './endings';

/** A file that may have been generated, and the names and the endings that its source may have. */
export interface Output {
  readonly file: string;
  readonly ending?: ToolEnding;
  readonly stems: readonly string[];
  readonly sources: ReadonlySet<string>;
}

const PLAIN_SOURCES = new Set([...SCHEMAS, ...DATA_SOURCES]);

/** `a_b`, `a_b.c` and `a` for `a_b.c.ts`, the longest first. */
const startsOf = (name: string) =>
  [...name.matchAll(/(?<=.)[._-]/g)].map(({ index }) => name.slice(0, index)).reverse();

const firstWord = (name: string) => name.slice(0, name.search(/(?<=.)[._-]|$/));

/** The files that have a generator's ending, stand in its folder, or are named after a schema. */
function outputsIn(tree: Tree, isGenerators: (folder: string) => boolean): Output[] {
  const hasSign = (names: string) => SIGN.test(`${names}/`);
  const signed = new Map(
    [...tree].filter(([, names]) => hasSign(names.join('/'))).map(([folder, names]) => [folder, names.filter(hasSign)]),
  );
  const schemas = [...signed.values()].flat().filter((name) => SCHEMAS.has(path.extname(name)));
  const words = new Set(schemas.map(firstWord));
  const outputs: Output[] = [];
  for (const [folder, names] of tree) {
    const [own, isInside] = [signed.get(folder), isGenerators(folder)];
    if (!own && !isInside && words.size === 0) continue;
    const marked = new Set(own);
    for (const name of names) {
      if (!isInside && !marked.has(name) && !words.has(firstWord(name))) continue;
      const ending = marked.has(name) ? toolEndingOf(name) : undefined;
      const file = childOf(folder, name);
      if (ending) {
        // `cart.graphql.generated.ts` keeps the whole name of its source.
        const stem = name.slice(0, -ending.suffix.length);
        const inner = ending.sources.has(path.extname(stem)) ? [path.parse(stem).name] : [];
        outputs.push({ file, ending, stems: [stem, ...inner], sources: ending.sources });
      } else if ((isInside || words.has(firstWord(name))) && isCode(name)) {
        outputs.push({ file, stems: startsOf(name), sources: isInside ? PLAIN_SOURCES : SCHEMAS });
      }
    }
  }
  return outputs;
}

/** Makes a test for the folders at or below one that a generator may fill. */
function generatorFolderTest({ cwd, searched }: Project, { records }: LearnContext): (folder: string) => boolean {
  const homes = new Set(searched?.homes);
  const commanded = unique(records.writers.commands.map(({ folder }) => folder)).filter((folder) => homes.has(folder));
  const named = new Set(
    commanded
      .flatMap((home) => records.mentions.commandOutputs(home))
      .filter((each) => !isUsualOutputName(nameOf(each))),
  );
  const known = new Map<string, boolean>();
  const isGenerators = (folder: string): boolean =>
    folder.length > cwd.length &&
    remember(
      known,
      folder,
      () => named.has(folder) || isGeneratorFolder(nameOf(folder)) || isGenerators(folderOf(folder)),
    );
  return isGenerators;
}

/**
 * The project's files as discovery listed them, and those that may have been generated, there or among the `unmatched`
 * ones of the known destinations. It reads no file, and in most projects it finds none.
 */
export function findGenerated(project: Project, unmatched: Tree, context: LearnContext) {
  const tree: Tree = new Map(project.searched?.folders.map((folder) => [folder, listed(folder, context).files]));
  const inDestinations = [...unmatched].filter(([folder]) => !tree.has(folder) && isWithin(project.cwd, folder));
  const outputs = outputsIn(new Map([...tree, ...inDestinations]), generatorFolderTest(project, context));
  return { tree, outputs };
}
