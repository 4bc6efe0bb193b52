import type { JSONPath } from 'jsonc-parser';
import type { JsonFile } from '../support/json-file';
import type { Finding } from '../verdict/verdict';
import type { MissingOutput } from './faults';

/** One path in a package.json. */
export interface Entry {
  readonly manifest: JsonFile;
  readonly field: string;
  readonly location: JSONPath;
  readonly value: string;
  /** The files that it can mean, in the order in which they are tried. */
  readonly targets: readonly string[];
}

/** What a plan has found, for an entry to be held against. */
export interface Found {
  readonly stale: readonly Finding[];
  readonly missing: readonly MissingOutput[];
  /** The destinations that hold any file. */
  readonly built: ReadonlyMap<string, unknown>;
}
