import type { DiscoveredMapping } from '../mapping';
import type { Tsconfig } from '../tsconfig/read';

/** One call of a compiler in a script. */
export interface Call {
  readonly args: readonly string[];
  /** Where it runs. */
  readonly folder: string;
  /** The folder of its package.json. */
  readonly home: string;
  readonly origin: string;
  /** Makes a tsconfig part of the project and returns it; undefined when it is missing or broken. */
  readonly useTsconfig: (file: string) => Tsconfig | undefined;
}

export interface Compiler {
  /** The names that scripts call it by. */
  readonly programs: readonly string[];
  /** The mappings of a call, or undefined when it is not fully understood. */
  mappingsOf(call: Call): DiscoveredMapping[] | undefined;
}
