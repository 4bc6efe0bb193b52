import { type DiscoveredMapping, isAmongSources } from '../mapping';
import { isDeclaration, withoutSuffix } from '../rules';
import { type BuildInfoOf, FORGOTTEN, readBuildInfo } from '../../support/build-info';
import { isRecord, remember, unique } from '../../support/collections';
import { childOf, commonFolder, folderOf, resolveWritten } from '../../support/paths';
import { type CompilerOptions, SWITCHES } from './read';

/** `jsx: "preserve"`, as build info stores it. */
const JSX_PRESERVE = 1;

/** A source that the build info says has been built. */
export interface BuiltSource {
  /** As the build info spells them, which is in lower case on a disk that ignores case. */
  readonly folder: string;
  readonly name: string;
  /** False for a file that only an import brought in. */
  readonly isRoot: boolean;
  /** Whether a clean has already told the next build to compile it again. */
  readonly isMarked: boolean;
}

/** What one build info says that `tsc` has written. */
export interface Claims {
  /** By folder. */
  readonly sources: ReadonlyMap<string, readonly BuiltSource[]>;
  /** Whether the last build wrote outputs with this suffix to the mapping's destination. */
  readonly wrote: (mapping: DiscoveredMapping, sourceSuffix: string, suffix: string) => boolean;
  /** The folders that the mapping's destination may have mirrored in that build. */
  readonly rootsOf: (mapping: DiscoveredMapping) => readonly string[];
  /** Those of the last build. Absent for one that is not incremental. */
  readonly options?: CompilerOptions;
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** An entry of these lists is a position, or a list that starts with one. */
const idsIn = (value: unknown) => listOf(value).map((entry) => listOf(entry)[0] ?? entry);

/** `root` holds positions and ranges of them. TypeScript 4 has no such list. */
function rootFlags({ program: { root }, fileNames }: BuildInfoOf<'incremental'>): Uint8Array {
  const flags = new Uint8Array(fileNames.length + 1).fill(root === undefined ? 1 : 0);
  for (const entry of listOf(root)) {
    const [first, last = first] = Array.isArray(entry) ? listOf(entry) : [entry];
    flags.fill(1, Number(first), Number(last) + 1);
  }
  return flags;
}

/** Gathers sources by folder. A large project has thousands, and each run reads them, so a folder is resolved once. */
function sourceList(file: string) {
  const sources = new Map<string, BuiltSource[]>();
  const folders = new Map<string, string>();
  let last = { start: '\0', folder: '', sources: [] as BuiltSource[] };
  const add = (written: string, isRoot: boolean, isMarked: boolean) => {
    const cut = written.lastIndexOf('/') + 1;
    const name = written.slice(cut);
    if (isDeclaration(name) || written.includes('node_modules/')) return;
    if (cut !== last.start.length || !written.startsWith(last.start)) {
      const start = written.slice(0, cut);
      const folder = remember(folders, start, () => resolveWritten(folderOf(file), start.slice(0, -1)));
      last = { start, folder, sources: remember(sources, folder, () => []) };
    }
    last.sources.push({ folder: last.folder, name, isRoot, isMarked });
  };
  return { sources, add };
}

function emittedSources(file: string, info: BuildInfoOf<'incremental'>): Claims['sources'] {
  const { program, fileNames } = info;
  // `tsc --noEmit` and a failed build list files that they have not written.
  const pending = new Set(
    ['affectedFilesPendingEmit', 'changeFileSet', 'emitDiagnosticsPerFile'].flatMap((key) => idsIn(program[key])),
  );
  const isRoot = rootFlags(info);
  const { sources, add } = sourceList(file);
  // The names after the last of `fileInfos` are those of referenced projects' sources.
  fileNames.slice(0, listOf(program['fileInfos']).length).forEach((name, index) => {
    const id = index + 1;
    if (name.endsWith(FORGOTTEN)) add(withoutSuffix(name, `.${id}${FORGOTTEN}`), isRoot[id] === 1, true);
    else if (!pending.has(id)) add(name, isRoot[id] === 1, false);
  });
  return sources;
}

function incrementalClaims(file: string, info: BuildInfoOf<'incremental'>): Claims | undefined {
  const options = isRecord(info.program['options']) ? info.program['options'] : {};
  if (options['outFile'] !== undefined) return undefined;
  const [rootDir, outDir, declarationDir = outDir] = ['rootDir', 'outDir', 'declarationDir']
    .map((name) => options[name])
    .map((written) => (typeof written === 'string' ? resolveWritten(folderOf(file), written) : undefined));
  const isOn = (name: string) => options[name] === true;
  const sources = emittedSources(file, info);
  return {
    sources,
    options: {
      ...Object.fromEntries(SWITCHES.filter(isOn).map((name) => [name, true])),
      outDir,
      declarationDir: declarationDir === outDir ? undefined : declarationDir,
      jsx: options['jsx'] === JSX_PRESERVE ? 'preserve' : undefined,
    },
    wrote(mapping, sourceSuffix, suffix) {
      const target = isAmongSources(mapping) ? undefined : mapping.destRoot;
      const isMap = suffix.endsWith('.map');
      if (suffix.startsWith('.d.')) {
        const declares = isOn('declaration') || isOn('composite');
        return target === declarationDir && declares && (!isMap || isOn('declarationMap'));
      }
      const keepsJsx = sourceSuffix.endsWith('x') && options['jsx'] === JSX_PRESERVE;
      if (target !== outDir || isOn('emitDeclarationOnly') || suffix.startsWith('.jsx') !== keepsJsx) return false;
      return !isMap || (isOn('sourceMap') && !isOn('inlineSourceMap'));
    },
    rootsOf(mapping) {
      if (isAmongSources(mapping)) return [mapping.destRoot];
      if (rootDir !== undefined) return [rootDir];
      if (isOn('composite') || Number.parseInt(String(info.json['version'])) >= 6) return [mapping.home];
      // TypeScript 5 takes the common folder of what it emits, and the list does not tell a linked package's files apart.
      const commonOf = (folders: readonly string[]) => (folders.length === 0 ? [] : [folders.reduce(commonFolder)]);
      const all = [...sources.keys()];
      const ofRoots = all.filter((folder) => sources.get(folder)?.some(({ isRoot }) => isRoot));
      return unique([...commonOf(all), ...commonOf(ofRoots), ...mapping.sourceRoots]);
    },
  };
}

/** The build info of a `tsc -b` that is not incremental holds no options, so it only vouches for the scripts. */
function plainClaims(file: string, { json, roots }: BuildInfoOf<'roots'>): Claims | undefined {
  if (json['errors'] === true || json['semanticErrors'] === true) return undefined;
  const { sources, add } = sourceList(file);
  // Such a build looks for the outputs of its roots by itself, so they count as marked.
  for (const name of roots) add(name, true, true);
  return {
    sources,
    wrote: (_mapping, _sourceSuffix, suffix) => /^\.[cm]?js$/.test(suffix),
    rootsOf: ({ sourceRoots }) => sourceRoots,
  };
}

/** Undefined when the file is absent, half written, or of a format that we do not know. */
export function claimsOf(file: string): Claims | undefined {
  const info = readBuildInfo(file);
  if (info.kind === 'incremental') return incrementalClaims(file, info);
  return info.kind === 'roots' ? plainClaims(file, info) : undefined;
}

export const pathOf = ({ folder, name }: BuiltSource): string => childOf(folder, name);
