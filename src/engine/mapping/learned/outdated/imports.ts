import path from 'node:path';
import { isFile, textOf } from '../../../support/disk';
import { childOf, folderOf, nameOf, outermost } from '../../../support/paths';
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

/** Reads a build's sources, to tell whether an import brings in a file that its patterns leave out. */
export async function importsOf(
  { inputs }: DiscoveredMapping,
  context: TreeContext,
): Promise<(source: string) => Imported> {
  const reached = new Set<string>();
  for (const root of outermost(inputs.folders)) {
    for (const [folder, names] of await treeOf(root, (each) => !inputs.enters(each), context))
      for (const file of names.map((name) => childOf(folder, name))) if (inputs.matches(file)) reached.add(file);
  }
  const [targets, aliases] = [new Set<string>(), new Set<string>()];
  for (const file of reached) {
    if (context.pacer.isDue()) await context.pacer.pause();
    for (const [, specifier = ''] of textOf(file).matchAll(SPECIFIER)) {
      if (!specifier.startsWith('.')) aliases.add(path.posix.basename(withoutEnding(specifier.replace(/^[#@~$]/, ''))));
      const target = path.resolve(folderOf(file), specifier);
      if (targets.has(target) || !/^\.|\.[cm]?tsx?$/.test(specifier)) continue;
      targets.add(target);
      for (const source of sourcesAt(target)) reached.add(source);
    }
  }
  return (source) => {
    if (reached.has(source)) return 'yes';
    const stem = withoutEnding(nameOf(source));
    return aliases.has(stem) || (stem === 'index' && aliases.has(nameOf(folderOf(source)))) ? 'maybe' : 'no';
  };
}
