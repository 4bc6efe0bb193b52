import fs from 'node:fs';
import path from 'node:path';
import { isFile } from '../../support/disk';
import { childOf, isWithin, ancestors } from '../../support/paths';

/** A dependency's reference, another package's name and reference for an alias, or null for an unmet peer. */
type Target = string | [string, string] | null;

/** The parts of Yarn's Plug'n'Play data that say where a package lies. */
interface Data {
  readonly enableTopLevelFallback?: boolean;
  readonly fallbackPool?: [string, Target][];
  readonly packageRegistryData: [
    name: string | null,
    versions: [reference: string | null, { packageLocation: string; packageDependencies: [string, Target][] }][],
  ][];
}

interface Package {
  readonly name: string | null;
  readonly reference: string | null;
  readonly folder: string;
  readonly dependencies: readonly [string, Target][];
}

interface Installation {
  /** Deepest first. */
  readonly packages: readonly Package[];
  readonly fallback: readonly [string, Target][];
}

/** `.pnp.cjs` is the project's code, so its data is cut out of it and it is never run. */
function readData(root: string): Data {
  const apart = childOf(root, '.pnp.data.json');
  if (isFile(apart)) return JSON.parse(fs.readFileSync(apart, 'utf8')) as Data;
  const code = fs.readFileSync(childOf(root, '.pnp.cjs'), 'utf8');
  const literal = /(?:RAW_RUNTIME_STATE =|hydrateRuntimeState\(JSON\.parse\()\s*'(\{.*?\})'/s.exec(code)?.[1] ?? '';
  return JSON.parse(literal.replace(/\\(?:\r?\n|(.))/g, '$1')) as Data;
}

/** A package with peers has a path of its own for each set of them: `__virtual__/<hash>/<levels up>/<real path>`. */
const withoutVirtual = (location: string) =>
  location.replace(/__virtual__\/[^/]+\/(\d+)\//, (_, levels: string) => '../'.repeat(Number(levels)));

function readInstallation(root: string): Installation {
  const { packageRegistryData, enableTopLevelFallback, fallbackPool = [] } = readData(root);
  const packages = packageRegistryData.flatMap(([name, versions]) =>
    versions.map(([reference, { packageLocation, packageDependencies }]) => ({
      name,
      reference,
      folder: path.resolve(root, withoutVirtual(packageLocation)),
      dependencies: packageDependencies,
    })),
  );
  const topLevel = packages.find(({ name }) => name === null)?.dependencies ?? [];
  return {
    packages: packages.sort((first, second) => second.folder.length - first.folder.length),
    fallback: enableTopLevelFallback ? [...topLevel, ...fallbackPool] : [],
  };
}

/** The data can be megabytes long, and every package of a monorepo asks for it. */
let latest: { readonly key: string; readonly installation: Installation } | undefined;

function installationAt(root: string): Installation {
  const times = ['.pnp.cjs', '.pnp.data.json'].map(
    (name) => fs.statSync(childOf(root, name), { throwIfNoEntry: false })?.ctimeMs,
  );
  const key = [root, ...times].join();
  if (latest?.key !== key) latest = { key, installation: readInstallation(root) };
  return latest.installation;
}

/** Where Yarn Plug'n'Play has put the package that `from` means by this name, if it has installed `project`. */
export function pluggedPackage(name: string, from: string, project: string): string | undefined {
  const root = ancestors(project).find((folder) => isFile(childOf(folder, '.pnp.cjs')));
  if (root === undefined) return undefined;
  try {
    const { packages, fallback } = installationAt(root);
    const home = packages.find(({ folder }) => isWithin(folder, from))?.folder;
    const own = packages.filter(({ folder }) => folder === home).flatMap(({ dependencies }) => dependencies);
    const target = [...own, ...fallback].find(([dependency, met]) => dependency === name && met !== null)?.[1];
    const [realName, reference] = Array.isArray(target) ? target : [name, target];
    return packages.find((each) => each.name === realName && each.reference === reference)?.folder;
  } catch {
    // Data of another shape is an installation that we cannot see into.
    return undefined;
  }
}
