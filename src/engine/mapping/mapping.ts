import type { KeepFor } from '../config/keep-for';
import type { JsonFile } from '../support/json-file';
import type { Problem } from '../support/problems';

/** A source whose name ends in `source` can have an output whose name ends in `output` instead. */
export interface Rule {
  readonly source: string;
  readonly output: string;
}

interface BaseMapping {
  /** Where it came from, in words: `tsconfig.json`, `the "build" script in package.json`. */
  readonly origin: string;
  /** Every folder that the destination may mirror, likeliest first. */
  readonly sourceRoots: readonly string[];
  readonly destRoot: string;
  /** Everything that keeps an output live, which is more than the build is known to write. */
  readonly rules: readonly Rule[];
  /** Whether the destination also holds hand-written files, as it does with no `outDir`. */
  readonly isAmongSources?: boolean;
}

/** Sources and their outputs as a mapping function tells them. Keys and values are absolute paths. */
export interface OutputIndex {
  /** From the folded path of an output to its spelling and its source. */
  readonly outputs: ReadonlyMap<string, readonly { readonly output: string; readonly source: string }[]>;
  /** The rules that the function was seen to follow. They name a lost source and decide nothing. */
  readonly rules: readonly Rule[];
  /** Folders that could not be read. */
  readonly problems: readonly Problem[];
}

export interface DeclaredMapping extends BaseMapping {
  readonly kind: 'declared';
  /** Absent when every file below the source roots counts. */
  readonly isSource?: (file: string) => boolean;
  /** Absent when everything but dot files is a candidate. */
  readonly candidates?: { readonly matches: (file: string) => boolean; readonly namesDotFiles: boolean };
  /** Present when the file map holds a function, which cannot be run backwards. */
  readonly indexOutputs?: (signal?: AbortSignal) => Promise<OutputIndex>;
  readonly force: boolean;
  /** Set when discovery came across it. Refusing it then does not stop the rest of the project. */
  readonly isFound?: boolean;
  readonly onlyExplains?: boolean;
  readonly hasFileMap: boolean;
}

/** One output that a build writes for a source. */
export interface Emitted {
  readonly suffix: string;
  /** Whether the build always writes it, so that its absence speaks against the others. */
  readonly always: boolean;
  /** Set when it goes to another destination of the same build. */
  readonly destRoot?: string;
}

export interface Emit {
  readonly source: string;
  readonly outputs: readonly Emitted[];
}

/** The files that a build is told to compile. Imports may bring in more. */
export interface Inputs {
  readonly folders: readonly string[];
  readonly enters: (folder: string) => boolean;
  readonly matches: (file: string) => boolean;
  /** What `matches` was made from, to tell two versions of a config apart. */
  readonly patterns?: unknown;
  readonly excludes?: (file: string) => boolean;
  /** A part of the name of each kind of file that is excluded, such as `.fixture.`. */
  readonly excludedNames?: readonly string[];
}

export interface Outdated {
  readonly source: string;
  /** The file that is written instead, where the output has moved. */
  readonly builtAs?: string;
  /** The record that shows it, if not git or a moved root. */
  readonly from?: 'build-info' | 'source-map' | 'layout';
  /** Set when only the history that a shallow clone lacks could confirm it. */
  readonly needsHistory?: boolean;
  /** Set when only file times show it. */
  readonly isByTime?: boolean;
}

/** What sets a learned mapping apart from a known compiler's. It removes only with proof. */
export interface Learning {
  readonly from: 'mirror' | 'generator' | 'former-config' | 'former-root' | 'deleted-package';
  /** Whether the build still writes it. If not, a present source does not make an output live. */
  readonly isCurrent: boolean;
  /** Set when git ignored the destination by a `.gitignore` that was deleted with its package. */
  readonly wasIgnored?: boolean;
  /** Set for a folder that may be a kept copy. It is cleaned only of sources that left before this, its last write. */
  readonly lastWrittenMs?: number;
  /** Set for a mirror of pages, each in a folder of its own. */
  readonly isSite?: boolean;
  /** The commit whose config it is. */
  readonly commit?: string;
  /** The files that a former build left, whose sources still exist. */
  readonly outdated?: ReadonlyMap<string, Outdated>;
}

export interface DiscoveredMapping extends BaseMapping {
  readonly kind: 'discovered';
  readonly compiler: string;
  /** The folder of the tsconfig or package.json that describes the build. */
  readonly home: string;
  readonly tsconfig?: string;
  /** Empty when the mapping only explains files and never finds an orphan. */
  readonly emits: readonly Emit[];
  readonly inputs: Inputs;
  /** Whether it copies the files that it does not compile. */
  readonly copiesFiles?: boolean;
  /** Whether every script ends in an inline source map. */
  readonly inlinesMaps?: boolean;
  /** Matches code in a layout that the compiler never prints. */
  readonly foreignLayout: RegExp;
  /** Which sources a map may list beside the output's own without being a bundle's. */
  readonly isPartial?: (source: string) => boolean;
  readonly buildInfo?: string;
  /** Whether `tsc` works the root out from the sources, so that it can move with no change to the config. */
  readonly hasInferredRoot?: boolean;
  /** Set when a script or a reference names the tsconfig, so that we know how it is built. */
  readonly isNamed?: boolean;
  /** Set when scripts build this destination from another tsconfig, and none from this one. */
  readonly isIdle?: boolean;
  readonly learned?: Learning;
  /** Set for a bundler's folder, in which only the hashed files are checked. */
  readonly holdsChunks?: boolean;
}

/** The part of a mapping that does not depend on its folders. */
export type Shape = Pick<DiscoveredMapping, 'rules' | 'emits'>;

/** Which outputs, under a destination root, a source can have. */
export type Mapping = DeclaredMapping | DiscoveredMapping;

/** Files that are live whatever their source. */
export interface Keep {
  /** Set for a --move-to folder. Its files mirror the outputs, but are not their sources. */
  readonly holdingFolder?: string;
  readonly matches: (file: string) => boolean;
  readonly reason: string;
}

/** A command from a package.json script that gave no mapping. */
export interface OtherCommand {
  readonly program: string;
  /** The program as it was written, when that is a path. */
  readonly path?: string;
  readonly folder: string;
  readonly words: readonly string[];
  /** The name of the script that runs it. */
  readonly script: string;
  readonly origin: string;
}

export interface Problems {
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Where discovery has been, which is where mappings may be learned. */
export interface Searched {
  /** Parents come before their children. */
  readonly folders: readonly string[];
  /** Those with a package.json or a tsconfig. */
  readonly homes: readonly string[];
  /** Those that have declared mappings of their own. */
  readonly declaredFolders: readonly string[];
  /** The project's errors once a learned mapping checks something. A missing base config is then only a warning. */
  readonly errorsOnceChecked: readonly Problem[];
}

/** All that is known of a project before its outputs are looked at. */
export interface Project extends Problems {
  readonly cwd: string;
  readonly mappings: readonly Mapping[];
  readonly keeps: readonly Keep[];
  readonly keepFor?: KeepFor;
  readonly otherCommands: readonly OtherCommand[];
  /** The package.json files that discovery has read, by their folders. */
  readonly manifests: ReadonlyMap<string, JsonFile>;
  /** Absent when the user has said what to clean. */
  readonly searched?: Searched;
  /** Set when declared mappings stand in for the discovered ones. */
  readonly isDiscoveryOff?: boolean;
  /** Folders whose build is unknown, because a config in them could not be read. */
  readonly unknownFolders: readonly string[];
  /** The files that all this was read from. */
  readonly configFiles: readonly string[];
  /** The one that `--config` names. */
  readonly namedConfig?: string;
  /** Whether the project's own code, and git with its configuration, may be run. */
  readonly isTrusted: boolean;
}

export const holdsChunks = (mapping: Mapping): boolean => mapping.kind === 'discovered' && mapping.holdsChunks === true;

/** Whether the mapping may find orphans, and not only keep files live. */
export const cleans = (mapping: Mapping): boolean =>
  mapping.kind === 'declared'
    ? !mapping.onlyExplains
    : mapping.emits.length > 0 || mapping.learned !== undefined || holdsChunks(mapping);

export const onlyExplaining = (mapping: Mapping): Mapping =>
  mapping.kind === 'declared' ? { ...mapping, onlyExplains: true } : { ...mapping, emits: [] };

export const isAmongSources = (mapping: Mapping): boolean => mapping.isAmongSources === true;

/** Whether an output is live when this mapping leads to it from a source that exists. */
export const isCurrent = (mapping: Mapping): boolean =>
  mapping.kind === 'declared' || (mapping.learned?.isCurrent ?? true);

export const learningOf = (mapping: Mapping): Learning | undefined =>
  mapping.kind === 'discovered' ? mapping.learned : undefined;

/** Whether it was learned from names such as `cart_pb.ts`, which stand among hand-written files. */
export const isGenerator = (mapping: Mapping): boolean => learningOf(mapping)?.from === 'generator';

export const checksAnything = (mappings: readonly Mapping[], keeps: readonly Keep[]): boolean =>
  mappings.some((each) => cleans(each) && !keeps.some(({ matches }) => matches(each.destRoot)));
