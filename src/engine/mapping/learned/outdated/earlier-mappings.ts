import path from 'node:path';
import type { Repository } from '../../../history/repository';
import { locate } from '../../../support/disk';
import { parseJsonFile } from '../../../support/json-file';
import { childOf } from '../../../support/paths';
import { CleanDestError } from '../../../support/problems';
import { compilerOf } from '../../compilers';
import { scriptsOf } from '../../discovered/manifest';
import type { DiscoveredMapping } from '../../mapping';
import { readPackagedJson } from '../../packages/packaged-files';
import { commandsOf, isKnown } from '../../scripts/commands';
import { isPathEntry, locateExtended } from '../../tsconfig/extends';
import { tsconfigMappings } from '../../tsconfig/mappings';
import { TsconfigReader } from '../../tsconfig/read';

/** Each round fetches the files that the last one found named: a script's tsconfig, its base, and that one's base. */
const MAX_ROUNDS = 5;

/** A package, as it was in one commit. */
export interface Version {
  readonly home: string;
  readonly commit: string;
  readonly tsconfigs: readonly string[];
  /** The files that its build is read from today. It most likely had the same. */
  readonly configs: readonly string[];
}

interface Earlier {
  readonly mapping: DiscoveredMapping;
  /** Whether a script describes the build, and not a tsconfig alone. */
  readonly isFromScript: boolean;
}

/** The text of a file in the commit. Undefined when it has none, and null when it is not git's to tell. */
type Reader = (file: string) => string | undefined | null;

function mappingsIn({ home, tsconfigs }: Version, textOf: Reader, origin: (file: string) => string): Earlier[] {
  const read = (file: string) => {
    const text = textOf(file);
    if (text === undefined) throw new CleanDestError('is not in that commit.', { path: file });
    return text === null ? readPackagedJson(file) : parseJsonFile(file, text);
  };
  const reader = new TsconfigReader(new Set(), {
    read,
    locateExtended: (name, from, project) =>
      isPathEntry(name)
        ? locate(from, name.endsWith('.json') ? name : `${name}.json`)
        : locateExtended(name, from, project),
  });
  const orNothing = <T>(make: () => T): T | undefined => {
    try {
      return make();
    } catch (error) {
      if (error instanceof CleanDestError) return undefined;
      throw error;
    }
  };
  const configs = new Set<string>();
  const useTsconfig = (file: string) => {
    configs.add(file);
    return orNothing(() => reader.read(file));
  };
  const manifest = childOf(home, 'package.json');
  const scripts = scriptsOf(orNothing(() => read(manifest).value) ?? {});
  const scripted = [...scripts.values()]
    .flatMap((line) => commandsOf(line, scripts, home))
    .filter(isKnown)
    .flatMap(({ program, args, folder }) => {
      const compiler = compilerOf(program);
      return compiler?.mappingsOf({ args, folder, home, origin: origin(manifest), useTsconfig }) ?? [];
    });
  // Where the scripts named a tsconfig, the others were not built.
  const configured = [...(configs.size > 0 ? configs : tsconfigs)].flatMap((file) => {
    const config = path.dirname(file) === home || tsconfigs.includes(file) ? useTsconfig(file) : undefined;
    return config ? tsconfigMappings(config, origin(file)) : [];
  });
  return [...scripted, ...configured].map((mapping) => ({ mapping, isFromScript: scripted.includes(mapping) }));
}

/** The known compilers' mappings of some packages at earlier commits. Git is asked a few times, for all together. */
export async function earlierMappings(
  versions: readonly Version[],
  repository: Repository,
  nameOf: (file: string) => string | undefined,
  origin: (file: string) => string,
): Promise<Map<Version, Earlier[]>> {
  const objectOf = (commit: string, file: string) => {
    const name = nameOf(file);
    return name === undefined || /(^|\/)(node_modules|\.yarn)\//.test(name) ? undefined : `${commit}:${name}`;
  };
  const texts = new Map<string, string | undefined>();
  let wanted = versions.flatMap(({ commit, configs }) => configs.flatMap((file) => objectOf(commit, file) ?? []));
  for (let round = 1; ; round += 1) {
    const fetched = await repository.texts(wanted);
    for (const object of wanted) texts.set(object, fetched.get(object));
    wanted = [];
    const readerFor =
      ({ commit }: Version): Reader =>
      (file) => {
        const object = objectOf(commit, file);
        if (object === undefined) return null;
        if (!texts.has(object)) wanted.push(object);
        return texts.get(object);
      };
    const found = new Map(versions.map((version) => [version, mappingsIn(version, readerFor(version), origin)]));
    if (wanted.length === 0 || round === MAX_ROUNDS) return found;
  }
}
