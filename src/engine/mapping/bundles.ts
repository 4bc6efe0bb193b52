import { once, unique } from '../support/collections';
import { isFolder, locate } from '../support/disk';
import { folderOf, isWithin, nameOf, relativePath } from '../support/paths';
import { bundlerImportedBy, bundlerLinesIn, bundlerRunBy, bundlerWithConfig } from './bundlers';
import type { DiscoveredMapping } from './mapping';
import { folderInputs } from './rules';
import type { BuildFile } from './writers/build-files';
import { joinWords, outputOptionsIn } from './writers/output-options';
import { escaped, type Writers } from './writers/writers';

/** What a package's commands and configs say of its bundlers. They are only read as text. */
export interface Bundle {
  readonly bundler: string;
  readonly home: string;
  readonly origin: string;
  /** The commands and the configs. */
  readonly text: string;
  /** The output folders that they name, or else `dist`. */
  readonly outputs: readonly string[];
  /** The folders in those that hashed files go to. */
  readonly chunkFolders: ReadonlySet<string>;
  /** The folders that any word in a config names, as a path may be put together from variables. None holds an entry. */
  readonly mentioned: () => ReadonlySet<string>;
}

/** What bundlers call their output option, beyond the names that all tools share. */
const OWN_OPTION = /(?<![\w-])(?:(?:path|dir)(?=["']?\s*:)|--dir|--dist-dir|-d)(?![\w-])|\bsetOutputPath\b/g;
const PREFIXED_PATH = /(?:__dirname|import\.meta\.dirname|process\.cwd\(\))\s*\+\s*(["'`])\//g;
/** `js/[name].[contenthash].js`, with its folder. */
const NAME_TEMPLATE = /((?:[\w.-]+\/)*)[^\s"'`=/]*\[(?:content|chunk|full)?hash\b/g;

function outputsIn(text: string, bases: readonly string[], home: string): string[] {
  const roots = [...text.matchAll(/\broot\s*:[^\n,]*?["'`]([\w./-]+)["'`]/g)].map(([, root = '']) => root);
  const from = unique([...bases, ...roots.map((root) => locate(home, root))]);
  const named = outputOptionsIn(text.replace(PREFIXED_PATH, '$1').replace(OWN_OPTION, 'outDir'));
  const foldersOf = (values: readonly string[]) =>
    unique(values.flatMap((value) => from.map((base) => locate(base, value)))).filter(
      (folder) => !isWithin(folder, home) && isFolder(folder),
    );
  const besideFile = [...text.matchAll(/\boutfile[\s:="'`]+([\w./-]+)\/[\w.-]+/g)].map(([, folder = '']) => folder);
  const folders = foldersOf([...named, ...besideFile]);
  return folders.length > 0 ? folders : foldersOf(['dist']);
}

/** Vite keeps its hashed files in `assets`, and leaves the output folder itself to pages and copies. */
function subfoldersIn(text: string, bundler: string): string[] {
  const templates = [...text.matchAll(NAME_TEMPLATE)].map(([, folder = '']) => folder);
  if (bundler !== 'Vite' || /\blib\s*:/.test(text)) return ['', ...templates];
  return [/\bassetsDir["']?[\s:=]+["'`]?([\w./-]*)/.exec(text)?.[1] ?? 'assets', ...templates];
}

/** The commands, configs and scripts that tell a bundler what to do. Their paths start from the package, or from `base`. */
function partsOf(home: string, files: readonly BuildFile[], writers: Writers, cwd: string) {
  const commands = writers
    .commandsOf(home)
    .filter(({ folder }) => folder === home)
    .map((command) => ({
      bundler: bundlerRunBy(command),
      origin: command.origin,
      text: joinWords(command.words),
      base: home,
    }));
  const inFiles = files.flatMap(({ file, text }) => {
    const [name, place] = [nameOf(file), { origin: relativePath(cwd, file), base: folderOf(file) }];
    const isConfigOf = (command: { text: string }) =>
      new RegExp(`(-c|--config)[ =]\\S*${escaped(name)}`).test(command.text);
    const bundler = bundlerWithConfig(name) ?? bundlerImportedBy(text) ?? commands.find(isConfigOf)?.bundler;
    return [
      { ...place, bundler, text },
      ...bundlerLinesIn(name, text).map(({ line, ...rest }) => ({ ...place, ...rest, text: line })),
    ];
  });
  return [...commands, ...inFiles];
}

/** One for each bundler that the package in `home` runs or has a config for. */
export function bundlesAt(home: string, writers: Writers, cwd: string): Bundle[] {
  // A server may load a bundler too, and its `dest: 'uploads'` is no output folder.
  const files = writers
    .buildFilesOf(home)
    .filter(({ file, builds }) => builds && (home === cwd || folderOf(file) !== cwd));
  const parts = partsOf(home, files, writers, cwd);
  const mentioned = once(() => {
    const named = files.map((file) => file.named());
    const entries = named.flatMap((each) => each.files).filter((file) => /\.[cm]?[jt]sx?$/.test(file));
    const holdsEntry = (folder: string) => entries.some((entry) => isWithin(folder, entry));
    return new Set(named.flatMap(({ folders }) => folders).filter((folder) => !holdsEntry(folder)));
  });
  return unique(parts.flatMap(({ bundler }) => bundler ?? [])).map((bundler) => {
    const own = parts.filter((part) => part.bundler === bundler);
    const text = own.map((part) => part.text).join('\n');
    const outputs = outputsIn(text, [home, ...own.map(({ base }) => base)], home);
    const subfolders = unique(subfoldersIn(text, bundler));
    const chunkFolders = new Set(outputs.flatMap((root) => subfolders.map((name) => locate(root, `./${name}`))));
    return { bundler, home, origin: own[0]?.origin ?? '', text, outputs, chunkFolders, mentioned };
  });
}

/** Whether old chunks may pile up. Vite and the frameworks empty their usual output folder, unless they are told not to. */
export const mayLeaveChunks = ({ bundler, text }: Bundle): boolean =>
  bundler === 'Vite' ? /outDir/i.test(text) : bundlerWithConfig(bundler.toLowerCase()) !== undefined;

/** The mapping for the hashed files in one folder. No name leads from them to a source, so it has no source root. */
export const chunkMapping = ({ bundler, home, origin }: Bundle, destRoot: string): DiscoveredMapping => ({
  kind: 'discovered',
  compiler: bundler,
  origin: `${origin} (${bundler})`,
  home,
  sourceRoots: [],
  destRoot,
  rules: [],
  emits: [],
  inputs: folderInputs([], []),
  foreignLayout: /(?!)/,
  holdsChunks: true,
});
