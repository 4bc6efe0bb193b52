/** Receives the destination path with the source's own suffix, and returns the source's outputs. */
export type FileMapFunction = (destFilePath: string) => string | readonly string[] | null | undefined;

/** A mapping string, a function, an object from source suffix to outputs, or a list of these. */
export type FileMap = string | FileMapFunction | readonly FileMap[] | { readonly [sourceSuffix: string]: FileMap };

/** One mapping that the user declares. */
export interface MappingOptions {
  /** Folders or globs; `!` negates. */
  readonly srcRoot?: string | readonly string[];
  readonly destRoot?: string;
  /** Glob of the files to check. The default is everything below `destRoot`. */
  readonly basePattern?: string;
  /** A string is a mapping string if it starts with a dot and a letter or digit, and otherwise names a module. */
  readonly fileMap?: FileMap;
  /** Globs of files to keep. */
  readonly ignore?: string | readonly string[];
}

/** What flags, a config file and the editor's settings can say. */
export interface Options extends MappingOptions {
  readonly mappings?: readonly MappingOptions[];
  /** Add the declared mappings to the discovered ones. By default they replace them. */
  readonly discover?: boolean;
  /** Clean only these tsconfig files' outputs. */
  readonly project?: string | readonly string[];
  /** A JSON file of options, read in place of `clean-dest.json`. */
  readonly config?: string;
  /** @internal The folder that the paths in these options are relative to, when that is not the project's. */
  readonly relativeTo?: string;
  /** Go on when the source folder is empty, or no output has a source. */
  readonly force?: boolean;
  /** Keep a hashed chunk for this long after a build replaced it, such as `12h` or `7d`. */
  readonly keepFor?: string;
  readonly permanent?: boolean;
  readonly moveTo?: string;
  readonly dryRun?: boolean;
  readonly verbose?: boolean;
}

/** Options, and the folder that their paths are relative to. */
export interface Layer {
  readonly options: Options;
  readonly base: string;
  /** The config file that they came from. */
  readonly file?: string;
}

type OptionKind = 'boolean' | 'string' | 'strings';

export const MAPPING_KINDS = {
  srcRoot: 'strings',
  destRoot: 'string',
  basePattern: 'string',
  fileMap: 'string',
  ignore: 'strings',
} as const satisfies Record<keyof MappingOptions, OptionKind>;

/** The options that are both flags and keys of a config file. */
export const OPTION_KINDS = {
  ...MAPPING_KINDS,
  discover: 'boolean',
  project: 'strings',
  force: 'boolean',
  keepFor: 'string',
  permanent: 'boolean',
  moveTo: 'string',
  dryRun: 'boolean',
  verbose: 'boolean',
} as const satisfies Record<Exclude<keyof Options, 'mappings' | 'config' | 'relativeTo'>, OptionKind>;

export const SHORT_NAMES: Readonly<Record<string, string>> = {
  s: 'srcRoot',
  d: 'destRoot',
  i: 'ignore',
  p: 'permanent',
  n: 'dryRun',
  v: 'verbose',
};

export const camelCase = (name: string): string =>
  name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const listOf = (value: string | readonly string[] | undefined): readonly string[] =>
  typeof value === 'string' ? [value] : (value ?? []);
