import { remember } from '../../support/collections';
import { below, childOf, folderOf, isRoot, isWithin, outermost } from '../../support/paths';
import type { DiscoveredMapping, Emit, Emitted, Rule, Shape } from '../mapping';
import {
  CODE_SOURCES,
  declarationSuffix,
  otherIndentThan,
  rulesWithMaps,
  scriptSuffix,
  TYPESCRIPT_SOURCES,
  withMap,
} from '../rules';
import { mappedDeclaration, mappedRules } from './content-mappers';
import { inputsOf } from './inputs';
import { type CompilerOptions, SWITCHES, type Tsconfig } from './read';
import { plausibleRoots } from './roots';

const FOREIGN_LAYOUT = otherIndentThan(4);

/** Where `tsc` keeps its incremental state for this config. */
export function buildInfoOf({ path: file, options }: Tsconfig): string | undefined {
  const { tsBuildInfoFile, outDir, rootDir } = options;
  if (tsBuildInfoFile !== undefined || file === undefined) return tsBuildInfoFile;
  const state = `${file.replace(/\.json$/, '')}.tsbuildinfo`;
  if (outDir === undefined) return state;
  // It is as far above or below the destination as the config is from the root.
  let [from, to] = [rootDir ?? folderOf(state), outDir];
  while (!isWithin(from, state) && !isRoot(from)) [from, to] = [folderOf(from), folderOf(to)];
  return isWithin(from, state) ? childOf(to, below(from, state)) : state;
}

/** The files of an `outFile` build, which has no output per source. */
export function outFileOutputs({ options: { outFile } }: Tsconfig): string[] {
  const files = outFile === undefined ? [] : [outFile, `${outFile.replace(/\.[^./\\]*$/, '')}.d.ts`];
  return files.flatMap((file) => [file, `${file}.map`]);
}

function scriptOf(source: string, { jsx }: CompilerOptions): string {
  return jsx === 'preserve' && source.endsWith('x') ? '.jsx' : scriptSuffix(source);
}

/** What one source gives in `target`, and elsewhere. A destination of undefined is the source's own folder. */
function outputsOf(source: string, options: CompilerOptions, target: string | undefined): Emitted[] {
  const { outDir, declarationDir = outDir } = options;
  const declares = Boolean(options.declaration ?? options.composite);
  const hasMap = Boolean(options.sourceMap) && !options.inlineSourceMap;
  const scripts = options.emitDeclarationOnly ? [] : withMap(scriptOf(source, options), hasMap);
  // Beside the sources, a declaration that the build was not asked for is hand-written.
  const declarations =
    declares || declarationDir !== undefined ? withMap(declarationSuffix(source), Boolean(options.declarationMap)) : [];
  return (
    [
      ...scripts.map((output) => ({ ...output, destRoot: outDir })),
      ...declarations.map((output) => ({ ...output, always: output.always && declares, destRoot: declarationDir })),
    ]
      // Companions are found by their path below each destination, which outputs beside their sources do not have.
      .filter((output) => (output.destRoot === undefined) === (target === undefined))
      .map((output) => (output.destRoot === target ? { ...output, destRoot: undefined } : output))
  );
}

const sourcesOf = ({ allowJs, checkJs }: CompilerOptions) => ((allowJs ?? checkJs) ? CODE_SOURCES : TYPESCRIPT_SOURCES);

/** For a source that a content mapper reads, `tsc` writes only a declaration. */
function mappedEmits({ options, mapped = [] }: Tsconfig, target: string | undefined): Emit[] {
  if (!(options.declaration ?? options.composite) || target !== (options.declarationDir ?? options.outDir)) return [];
  const hasMap = Boolean(options.declarationMap);
  return mapped.map((each) => ({ source: each.source, outputs: withMap(mappedDeclaration(each), hasMap) }));
}

function emitsOf(config: Tsconfig, target: string | undefined): Emit[] {
  const { options } = config;
  const emits = sourcesOf(options)
    .map((source) => ({ source, outputs: outputsOf(source, options, target) }))
    .filter(({ outputs }) => outputs.some(({ always, destRoot }) => always && destRoot === undefined));
  return options.noEmit ? [] : [...emits, ...mappedEmits(config, target)];
}

const rulesOf = ({ options, mapped = [] }: Tsconfig): Rule[] => [
  ...sourcesOf(options).flatMap((source) =>
    rulesWithMaps(source, [scriptOf(source, options), declarationSuffix(source)]),
  ),
  ...mapped.flatMap(mappedRules),
];

/** A monorepo's packages mostly differ only in their paths. Sharing a shape lets the scan prepare for them once. */
const SHAPES = new Map<string, Shape>();

function shapeOf(config: Tsconfig, target: string | undefined): Shape {
  const { options, mapped } = config;
  const make = () => ({ rules: rulesOf(config), emits: emitsOf(config, target) });
  if (mapped?.length || options.declarationDir !== undefined) return make();
  return remember(
    SHAPES,
    [target === undefined, options.jsx === 'preserve', ...SWITCHES.map((name) => options[name])].join(),
    make,
  );
}

/** One mapping for each folder that this config writes to. */
export function tsconfigMappings(config: Tsconfig, origin: string): DiscoveredMapping[] {
  const { options, mapped = [] } = config;
  const inputs = inputsOf(config, [...sourcesOf(options), ...mapped.map(({ source }) => source)]);
  if (inputs.folders.length === 0 || options.outFile !== undefined) return [];

  const mappingTo = (target: string | undefined, destRoot: string): DiscoveredMapping => ({
    kind: 'discovered',
    compiler: 'tsc',
    origin,
    home: config.folder,
    tsconfig: config.path,
    sourceRoots: target === undefined ? [destRoot] : plausibleRoots(config, inputs, destRoot),
    destRoot,
    inputs,
    foreignLayout: FOREIGN_LAYOUT,
    inlinesMaps: options.inlineSourceMap,
    isAmongSources: target === undefined,
    buildInfo: buildInfoOf(config),
    hasInferredRoot: target !== undefined && options.rootDir === undefined,
    ...shapeOf(config, target),
  });

  const targets = new Set([options.outDir, options.declarationDir ?? options.outDir]);
  return [...targets].flatMap((target) =>
    target === undefined
      ? outermost(inputs.folders)
          .map((folder) => mappingTo(target, folder))
          .filter(({ emits }) => emits.length > 0)
      : [mappingTo(target, target)],
  );
}
