import fs from 'node:fs';
import { folderOf, isWithin, nameOf, relativePath } from '../../support/paths';
import { problemOf } from '../../support/problems';
import { cleans, type Mapping, onlyExplaining } from '../mapping';
import { outFileOutputs, tsconfigMappings } from '../tsconfig/mappings';
import { MissingBaseError } from '../tsconfig/missing-base';
import { type Tsconfig, TsconfigReader } from '../tsconfig/read';
import { addMapping, type Search } from './search';

const BASE_NAME = /(^|[._-])(base|common|shared)[._-]/;

/** The tsconfig files of one search, and the projects that they refer to. */
export class Tsconfigs {
  readonly #search: Search;
  readonly #reader: TsconfigReader;
  readonly #configs = new Map<string, Tsconfig | undefined>();
  /** Configs that a script, a reference or the user names, and so are surely built. */
  readonly #named = new Set<string>();
  /** Configs whose references have been added. */
  readonly #followed = new Set<string>();

  constructor(search: Search) {
    this.#search = search;
    this.#reader = new TsconfigReader(search.configFiles);
  }

  /** Adds a config that the search came across, and those that it refers to. */
  add(file: string): void {
    const queue = new Set([file]);
    for (const next of queue) {
      const config = this.#configs.has(next) ? this.#configs.get(next) : this.#read(next);
      // `references` are not inherited, so those in a shared base mean nothing unless it is built itself.
      const isOnlyBase = !this.#named.has(next) && BASE_NAME.test(nameOf(next));
      if (isOnlyBase || this.#followed.has(next)) continue;
      this.#followed.add(next);
      for (const reference of config?.references ?? []) {
        this.#named.add(reference);
        if (this.#configs.has(reference) || queue.has(reference) || fs.existsSync(reference)) queue.add(reference);
        else {
          const message = `refers to ${relativePath(this.#search.cwd, reference)}, which does not exist. Correct or remove the reference.`;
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
    for (const file of reached)
      if (this.#followed.has(file)) this.#configs.get(file)?.references.forEach((reference) => reached.add(reference));
    return reached;
  }

  /**
   * A shared base is not a build, unless something names it. Its mapping is dropped, or only explains files where a
   * build that we cannot see might use it after all.
   */
  withoutBases(mappings: readonly Mapping[]): Mapping[] {
    const { cwd } = this.#search;
    const built = new Set(
      mappings.flatMap((each) =>
        each.kind === 'discovered' && this.#named.has(each.tsconfig ?? '') && cleans(each) ? each.destRoot : [],
      ),
    );
    return mappings.flatMap((mapping) => {
      if (mapping.kind === 'declared' || mapping.tsconfig === undefined) return mapping;
      const { tsconfig, home, destRoot, isAmongSources } = mapping;
      if (this.#named.has(tsconfig)) return { ...mapping, isNamed: true };
      const extenders = [...(this.#reader.extenders.get(tsconfig) ?? [])];
      const isShared = extenders.some((extender) => folderOf(extender) !== home);
      // A base that is meant to be installed counts its paths from a folder in node_modules.
      const strays = home !== cwd && !isWithin(cwd, destRoot);
      const name = nameOf(tsconfig);
      if (name === 'tsconfig.json') return isShared && strays ? [] : { ...mapping, isIdle: built.has(destRoot) };
      const isBase = isShared || BASE_NAME.test(name);
      if (strays || (isAmongSources && (isBase || extenders.length > 0))) return [];
      return isBase ? onlyExplaining(mapping) : mapping;
    });
  }

  #read(file: string): Tsconfig | undefined {
    const search = this.#search;
    const origin = relativePath(search.cwd, file);
    let config: Tsconfig | undefined;
    try {
      config = this.#reader.read(file);
    } catch (error) {
      const remedy = error instanceof MissingBaseError ? error.remedy : undefined;
      search.failures.push({ config: file, problem: problemOf(error), remedy });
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
