import path from 'node:path';
import type { Project } from '../mapping/mapping';
import { once, remember, unique } from '../support/collections';
import { isFile, isFolder, listIfReadable } from '../support/disk';
import { childOf, isWithin, stemOf } from '../support/paths';
import { coveringMappings } from '../scan/candidates';
import { textOf } from './source-map';

const BUILD_FILE =
  /\.config\.\w+$|^(Makefile|[Jj]ustfile|[Gg](ulp|runt)file\.\w+|build\.\w+|Taskfile\.ya?ml|api-extractor.*\.json)$/;
const WRITES_NOTHING = /^(eslint|prettier|stylelint|commitlint|lint-staged|jest|vitest|playwright|knip)\./;
const SCRIPT = /\.([cm]?[jt]s|sh|ps1|py)$/;
/** `worker: 'src/sw.ts'`, perhaps with a call such as `resolve(__dirname, …)` between. */
const NAMED_ENTRY = /([\w-]{1,100})["']?\s*[:=]\s*(?:[\w.]+\([^()]{0,100}?)?["'][^"'\n]+\.[cm]?[jt]sx?["']/g;
const MAX_WORDS = 5000;

/** A bundler's config or a build script. It is only read as text, so all this is what it might mean. */
export interface BuildFile {
  readonly file: string;
  readonly text: string;
  /** The files and the folders that its words name. A glob names its fixed part. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** The names that it gives to entry points. */
  readonly entries: ReadonlySet<string>;
}

function read(file: string, home: string): BuildFile {
  const text = textOf(file);
  const words = unique(text.match(/[\p{L}\d_.@*/-]+/gu) ?? []).slice(0, MAX_WORDS);
  const named = unique(
    words.flatMap((word) =>
      [home, path.dirname(file)].map((base) => path.resolve(base, `./${word.replace(/[^/]*\*.*/, '')}`)),
    ),
  );
  return {
    file,
    text,
    files: named.filter((each) => stemOf(each) !== path.basename(each) && isFile(each)),
    folders: named.filter(isFolder),
    entries: new Set([...text.matchAll(NAMED_ENTRY)].map(([, name = '']) => name)),
  };
}

/** A folder's usual build files, and the tsconfigs that discovery passes over for their name or their dot folder. */
function foundIn(folder: string, { configFiles }: Project): string[] {
  const { files, folders } = listIfReadable(folder);
  const inDotFolders = folders
    .filter((name) => name.startsWith('.'))
    .flatMap((name) => listIfReadable(childOf(folder, name)).files.map((file) => childOf(name, file)));
  const isTsconfig = (file: string) =>
    /(?<!lock)\.json$/.test(file) && !configFiles.includes(file) && textOf(file).includes('"outDir"');
  const inFolder = (name: string) => childOf(folder, name);
  return [
    ...files.filter((name) => BUILD_FILE.test(name) && !WRITES_NOTHING.test(name)).map(inFolder),
    ...[...files, ...inDotFolders].map(inFolder).filter(isTsconfig),
  ];
}

/** The programs of the project's own that the scripts of the package in `home`, or those above it, run. */
const runByScripts = (home: string, { otherCommands, mappings }: Project) =>
  otherCommands
    .filter(({ folder }) => isWithin(folder, home))
    .flatMap(({ folder, words }) => words.filter((word) => SCRIPT.test(word)).map((word) => path.resolve(folder, word)))
    .filter((file) => coveringMappings(mappings, file).every((each) => isWithin(each.destRoot, home)));

/** Finds, once for each package, the files that may describe a build which gave no mapping. */
export function buildFileFinder(project: Project): (home: string) => BuildFile[] {
  const inRoot = once(() => foundIn(project.cwd, project));
  const byHome = new Map<string, BuildFile[]>();
  return (home) =>
    remember(byHome, home, () => {
      const own = home === project.cwd ? [] : foundIn(home, project);
      return unique([...own, ...inRoot(), ...runByScripts(home, project)]).map((file) => read(file, home));
    });
}
