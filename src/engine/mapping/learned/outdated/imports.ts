import path from 'node:path';
import { remember } from '../../../support/collections';
import { isFile, isFolder, realPath, textOf } from '../../../support/disk';
import { ancestors, childOf, folderOf, isWithin, nameOf, outermost } from '../../../support/paths';
import type { DiscoveredMapping } from '../../mapping';
import { CODE_SOURCES } from '../../rules';
import { type TreeContext, treeOf } from '../trees';

/** The path in an `import`, an `export … from`, a `require` or a `/// <reference>`. */
const SPECIFIER =
  /(?:\b(?:from|import|require)\s*(?:\/\*[^]*?\*\/\s*)?\(?\s*(?:\/\*[^]*?\*\/\s*)?|<reference\s+path\s*=\s*)["'`]([^"'`\n]+)/g;

/** `maybe` is a source whose name ends an alias, as `src/money.ts` does `@/money`. */
export type Imported = 'yes' | 'maybe' | 'no';

const withoutEnding = (name: string) => name.replace(/\.[cm]?[jt]sx?$/, '');

function sourcesAt(target: string): string[] {
  return [withoutEnding(target), childOf(target, 'index')]
    .flatMap((start) => CODE_SOURCES.map((suffix) => start + suffix))
    .filter(isFile);
}

/** The real folder of an installed package. An import of `core/money` leads nowhere else. */
function packageOf(name: string, home: string): string | undefined {
  const installed = ancestors(home)
    .map((folder) => path.join(folder, 'node_modules', name))
    .find(isFolder);
  return installed && realPath(installed);
}

/** Reads a build's sources, to tell whether an import brings in a file that its patterns leave out. */
export async function importsOf(
  { inputs, home }: DiscoveredMapping,
  context: TreeContext,
): Promise<(source: string) => Imported> {
  const files: string[] = [];
  for (const root of outermost(inputs.folders)) {
    for (const [folder, names] of await treeOf(root, () => false, context))
      for (const name of names) if (withoutEnding(name) !== name) files.push(childOf(folder, name));
  }
  const specifiers = new Set<string>();
  const packages = new Map<string, string | undefined>();
  /** For the last name of each alias, the folders that it may lead into. */
  const aliases = new Map<string, string[]>();

  function noteAlias(specifier: string): void {
    if (specifiers.has(specifier)) return;
    specifiers.add(specifier);
    const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? specifier;
    const folder = remember(packages, name, () => packageOf(name, home)) ?? path.parse(home).root;
    remember(aliases, path.posix.basename(withoutEnding(specifier.replace(/^[#@~$]/, ''))), () => []).push(folder);
  }

  function isAliased(source: string): boolean {
    const stem = withoutEnding(nameOf(source));
    const folders = [stem, ...(stem === 'index' ? [nameOf(folderOf(source))] : [])].flatMap(
      (each) => aliases.get(each) ?? [],
    );
    return folders.some((folder) => isWithin(folder, source) || isWithin(folder, realPath(source)));
  }

  const reached = new Map<string, Imported>();
  const targets = new Set<string>();
  async function follow(starts: readonly string[], how: Imported): Promise<void> {
    const queue = new Set(starts);
    for (const file of queue) {
      if (reached.has(file)) continue;
      reached.set(file, how);
      if (context.pacer.isDue()) await context.pacer.pause();
      for (const [, specifier = ''] of textOf(file).matchAll(SPECIFIER)) {
        if (!specifier.startsWith('.')) noteAlias(specifier);
        const target = path.resolve(folderOf(file), specifier);
        if (targets.has(target) || !/^\.|\.[cm]?tsx?$/.test(specifier)) continue;
        targets.add(target);
        for (const source of sourcesAt(target)) queue.add(source);
      }
    }
  }

  await follow(files.filter(inputs.matches), 'yes');
  const aliased = () => files.filter((file) => !reached.has(file) && isAliased(file));
  for (let more = aliased(); more.length > 0; more = aliased()) await follow(more, 'maybe');
  return (source) => reached.get(source) ?? (isAliased(source) ? 'maybe' : 'no');
}
