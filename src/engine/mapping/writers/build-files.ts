import path from 'node:path';
import { once, remember, unique } from '../../support/collections';
import { isFile, isFolder, listIfReadable, textOf } from '../../support/disk';
import type { ListingCache } from '../../support/listing-cache';
import { childOf, fold, folderOf, isWithin, ancestors, resolveWritten, stemOf } from '../../support/paths';
import type { OtherCommand, Project } from '../mapping';
import { isRunScript } from '../names';

const BUILD_FILE =
  /\.config\.\w+$|^(Makefile|[Jj]ustfile|[Gg](ulp|runt)file\.\w+|build\.\w+|Taskfile\.ya?ml|api-extractor.*\.json|(nest-cli|project|angular)\.json)$/;
const WRITES_NOTHING = /^(eslint|prettier|stylelint|commitlint|lint-staged|jest|vitest|playwright|knip)\./;
const SCRIPT = /\.([cm]?[jt]s|sh|ps1|py)$/;
/** `worker: 'src/sw.ts'`, perhaps with a call such as `resolve(__dirname, …)` between. */
const NAMED_ENTRY = /([\w-]{1,100})["']?(?:\s*:\s*|=)(?:[\w.]+\([^()]{0,100}?)?["'][^"'\n]+\.[cm]?[jt]sx?["']/g;
const RUNS_FILE = new Set('node tsx ts-node ts-node-esm jiti babel-node esno zx bun sh bash python python3'.split(' '));

/** A bundler's config or a build script. It is only read as text, so all this is what it might mean. */
export interface BuildFile {
  readonly file: string;
  readonly text: string;
  /** Whether a script runs it. */
  readonly isRun: boolean;
  /** False for a program that only scripts such as `start` name. A server's `dest: 'uploads'` is no build's output. */
  readonly builds: boolean;
  /** The files and the folders that its words name. A glob names its fixed part. */
  readonly named: () => { readonly files: readonly string[]; readonly folders: readonly string[] };
  /** The names that it gives to entry points. */
  readonly entries: () => ReadonlySet<string>;
}

function read(file: string, text: string, home: string, role: Pick<BuildFile, 'isRun' | 'builds'>): BuildFile {
  const named = once(() => {
    const words = unique(text.match(/[\p{L}\d_.@*/-]+/gu) ?? []);
    const paths = unique(
      unique([home, path.dirname(file)]).flatMap((base) => {
        // Most words are no paths, which the listing shows without a look at the disk for each.
        const { files, folders, links } = listIfReadable(base);
        const starts = new Set(['', '.', '..', ...[files, folders, links].flat().map(fold)]);
        return words
          .map((word) => word.replace(/[^/]*\*.*/, ''))
          .filter((word) => starts.has(fold(word.split('/', 1).join(''))))
          .map((word) => path.resolve(base, `./${word}`));
      }),
    );
    return {
      files: paths.filter((each) => stemOf(each) !== path.basename(each) && isFile(each)),
      folders: paths.filter(isFolder),
    };
  });
  const entries = once(() => new Set([...text.matchAll(NAMED_ENTRY)].map(([, name = '']) => name)));
  return { file, text, ...role, named, entries };
}

/** A folder's usual build files, and the tsconfigs that discovery passes over for their name or their dot folder. */
function foundIn(folder: string, configFiles: ReadonlySet<string>, listings?: ListingCache): string[] {
  const { files, folders } = listings?.peek(folder) ?? listIfReadable(folder);
  const inDotFolders = folders
    .filter((name) => name.startsWith('.') && name !== '.git')
    .flatMap((name) => listIfReadable(childOf(folder, name)).files.map((file) => childOf(name, file)));
  const isJson = (name: string) => name.endsWith('.json') && !name.endsWith('lock.json');
  const isTsconfig = (file: string) => !configFiles.has(file) && textOf(file).includes('"outDir"');
  const inFolder = (name: string) => childOf(folder, name);
  return [
    ...files.filter((name) => BUILD_FILE.test(name) && !WRITES_NOTHING.test(name)).map(inFolder),
    ...[...files, ...inDotFolders].filter(isJson).map(inFolder).filter(isTsconfig),
  ];
}

/** The files that a command runs. Node finds one that is named without its extension. */
function programsOf({ program, folder, words, path: written }: OtherCommand): string[] {
  const named = [written ?? '', ...words].filter((word) => SCRIPT.test(word) && !word.includes('*'));
  const first = RUNS_FILE.has(program) ? words.find((word) => !word.startsWith('-')) : undefined;
  if (first === undefined || named.length > 0) return named.map((word) => resolveWritten(folder, word));
  const spellings = ['', '.js', '.ts', '/index.js', '/index.ts'].map((ending) => path.resolve(folder, first + ending));
  return [spellings.find(isFile) ?? path.resolve(folder, first)];
}

/** A script may keep its options in a module beside it. */
function importsOf(file: string, text: string): string[] {
  return [...text.matchAll(/(?:from|require\()\s*["'](\.\.?\/[^"'\n]+)["']/g)].flatMap(
    ([, name = '']) =>
      ['', '.js', '.ts']
        .map((ending) => resolveWritten(folderOf(file), name + ending))
        .find((each) => SCRIPT.test(each) && isFile(each)) ?? [],
  );
}

/** Finds, once for each package, the files that may describe a build which gave no mapping. */
export function buildFileFinder(
  project: Project,
  commandsOf: (home: string) => readonly OtherCommand[],
  listings?: ListingCache,
): (home: string) => BuildFile[] {
  const destinations = new Set(project.mappings.map(({ destRoot }) => destRoot));
  const roots = once(() => new Set([...destinations, ...project.mappings.flatMap(({ sourceRoots }) => sourceRoots)]));
  const isSource = (file: string) => ancestors(file).some((root) => roots().has(root) && !isWithin(root, project.cwd));
  const configFiles = once(() => new Set(project.configFiles));
  const inRoot = once(() => foundIn(project.cwd, configFiles(), listings));
  const texts = new Map<string, string>();
  const textIn = (file: string) => remember(texts, file, () => textOf(file));
  // The root's commands count for every package, so what they name is worked out once.
  const programs = new Map<OtherCommand, { file: string; outputFolders: string[] }[]>();
  const programsIn = (command: OtherCommand) =>
    remember(programs, command, () =>
      programsOf(command).map((file) => ({
        file,
        outputFolders: ancestors(file).filter((root) => destinations.has(root)),
      })),
    );
  const imports = new Map<string, string[]>();
  const importedBy = (file: string) =>
    remember(imports, file, () => importsOf(file, textIn(file)).filter((each) => !isSource(each)));
  /** The programs of the project's own that a package's commands name, and those of them that they run. */
  function programsFor(home: string) {
    const [named, run, building] = [new Set<string>(), new Set<string>(), new Set<string>()];
    for (const command of commandsOf(home)) {
      for (const { file, outputFolders } of programsIn(command)) {
        if (!outputFolders.every((root) => isWithin(root, home))) continue;
        named.add(file);
        if (!isRunScript(command.script)) building.add(file);
        if (RUNS_FILE.has(command.program) || command.path) run.add(file);
      }
    }
    return { named, run, building };
  }
  const byHome = new Map<string, BuildFile[]>();
  return (home) =>
    remember(byHome, home, () => {
      const own = home === project.cwd ? [] : foundIn(home, configFiles(), listings);
      const { named, run, building } = programsFor(home);
      const builders = new Set([...own, ...inRoot(), ...building, ...[...building].flatMap(importedBy)]);
      return unique([...own, ...inRoot(), ...named, ...[...run].flatMap(importedBy)]).map((file) =>
        read(file, textIn(file), home, { isRun: run.has(file), builds: builders.has(file) }),
      );
    });
}
