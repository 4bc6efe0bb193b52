import type { JSONPath } from 'jsonc-parser';
import { cleans, isAmongSources, type Project } from '../mapping/mapping';
import { isRecord, unique } from '../support/collections';
import { isFile } from '../support/disk';
import { type JsonFile, readJsonFile } from '../support/json-file';
import { ancestors, childOf, folderOf, isWithin, nearest, resolveWritten } from '../support/paths';
import type { Entry, Found } from './entry';
import { faultsOf } from './entry-faults';
import type { BrokenEntry } from './faults';

const FIELDS = ['main', 'module', 'browser', 'types', 'typings', 'bin', 'exports', 'imports'];
const SCRIPT_ENDINGS = ['', '.js', '.json', '.node', '/index.js'];
const TYPE_ENDINGS = ['', '.d.ts', '/index.d.ts'];
/** What Node and TypeScript add to a path in these fields. The others must name their file exactly. */
const ENDINGS = new Map([
  ...['main', 'module', 'browser'].map((field) => [field, SCRIPT_ENDINGS] as const),
  ...['types', 'typings'].map((field) => [field, TYPE_ENDINGS] as const),
]);

function stringsAt(value: unknown, location: JSONPath): { location: JSONPath; value: string }[] {
  if (typeof value === 'string') return [{ location, value }];
  if (Array.isArray(value)) return value.flatMap((item, index) => stringsAt(item, [...location, index]));
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, item]) => stringsAt(item, [...location, key]));
}

function entriesOf(manifest: JsonFile): Entry[] {
  const folder = folderOf(manifest.path);
  const { publishConfig } = manifest.value;
  return FIELDS.flatMap((field) =>
    [
      ...stringsAt(manifest.value[field], [field]),
      ...stringsAt(isRecord(publishConfig) && publishConfig[field], ['publishConfig', field]),
    ]
      // A pattern names no one file, and a bare name in `imports` is another package.
      .filter(({ value }) => value !== '' && !/[*\0]|\/$/.test(value) && (field !== 'imports' || value.startsWith('.')))
      .map(({ location, value }) => {
        const targets = (ENDINGS.get(field) ?? ['']).map((ending) => resolveWritten(folder, value + ending));
        return { manifest, field, location, value, targets };
      }),
  );
}

function readable(file: string): JsonFile | undefined {
  try {
    return isFile(file) ? readJsonFile(file) : undefined;
  } catch {
    // Whatever needs a broken package.json reports it.
    return undefined;
  }
}

/** The package.json files above the destinations. Discovery has read all that there are. */
function manifestsOf({ cwd, manifests, searched }: Project, destinations: ReadonlySet<string>): JsonFile[] {
  const above = unique([cwd, ...[...destinations].flatMap(ancestors)]).filter((folder) => isWithin(cwd, folder));
  return above.flatMap(
    (folder) => (searched ? manifests.get(folder) : readable(childOf(folder, 'package.json'))) ?? [],
  );
}

/** The entries of the project's package.json files that name a stale output, or one that is not there. */
export async function findBrokenEntries(project: Project, found: Found): Promise<BrokenEntry[]> {
  const cleaning = project.mappings.filter(cleans);
  const destinations = new Set(cleaning.map(({ destRoot }) => destRoot));
  const apart = new Set(cleaning.filter((mapping) => !isAmongSources(mapping)).map(({ destRoot }) => destRoot));
  const listed = new Set([...found.stale, ...found.missing].map(({ path }) => path));
  const isSuspect = ({ targets }: Entry) => {
    if (targets.some((target) => listed.has(target))) return true;
    return nearest(targets[0] ?? '', apart) !== undefined && !targets.some(isFile);
  };
  const suspects = manifestsOf(project, destinations).flatMap(entriesOf).filter(isSuspect);
  return faultsOf(suspects, project, found);
}
