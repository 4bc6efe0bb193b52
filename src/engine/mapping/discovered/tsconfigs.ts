import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../support/paths';
import { problemOf } from '../../support/problems';
import type { Mapping } from '../mapping';
import { outFileOutputs, tsconfigMappings } from '../tsconfig/mappings';
import { type Tsconfig, TsconfigReader } from '../tsconfig/read';
import { addMapping, type Search } from './search';

/** The tsconfig files of one search, and the projects that they refer to. */
export class Tsconfigs {
  readonly #search: Search;
  readonly #reader: TsconfigReader;
  readonly #configs = new Map<string, Tsconfig | undefined>();
  /** Configs that a script, a reference or the user names, and so are surely built. */
  readonly #named = new Set<string>();

  constructor(search: Search) {
    this.#search = search;
    this.#reader = new TsconfigReader(search.configFiles);
  }

  /** Adds a config that the search came across, and those that it refers to. */
  add(file: string): void {
    const queue = [file];
    for (const next of queue) {
      if (this.#configs.has(next)) continue;
      for (const reference of this.#read(next)?.references ?? []) {
        this.#named.add(reference);
        if (fs.existsSync(reference)) queue.push(reference);
        else {
          const message = `refers to ${relativePath(this.#search.cwd, reference)}, which is missing.`;
          this.#search.warnings.push({ path: next, message });
        }
      }
    }
  }

  /** Adds a config that something names. Undefined when it is missing or broken. */
  use(file: string): Tsconfig | undefined {
    if (!this.#configs.has(file) && !fs.existsSync(file)) return undefined;
    this.#named.add(file);
    this.add(file);
    return this.#configs.get(file);
  }

  /** These configs and all that they refer to, however indirectly. */
  withReferences(isStart: (file: string) => boolean): Set<string> {
    const reached = new Set([...this.#configs.keys()].filter(isStart));
    for (const file of reached) this.#configs.get(file)?.references.forEach((reference) => reached.add(reference));
    return reached;
  }

  /** Whether the mapping is only a side effect of a shared base config that has no `outDir`. */
  isOfUnbuiltBase(mapping: Mapping): boolean {
    const file = mapping.kind === 'discovered' && mapping.isAmongSources ? mapping.tsconfig : undefined;
    if (file === undefined || path.basename(file) === 'tsconfig.json') return false;
    return this.#reader.bases.has(file) && !this.#named.has(file);
  }

  #read(file: string): Tsconfig | undefined {
    const search = this.#search;
    const origin = relativePath(search.cwd, file);
    let config: Tsconfig | undefined;
    try {
      config = this.#reader.read(file);
    } catch (error) {
      search.failures.push({ config: file, problem: problemOf(error) });
    }
    this.#configs.set(file, config);
    if (!config) return undefined;
    for (const mapping of tsconfigMappings(config, origin)) addMapping(search, mapping);
    const outputs = outFileOutputs(config);
    if (outputs.length > 0) {
      search.keeps.push({ matches: (output) => outputs.includes(output), reason: `it is the "outFile" of ${origin}` });
    }
    return config;
  }
}
