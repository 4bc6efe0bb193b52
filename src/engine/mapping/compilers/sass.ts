import path from 'node:path';
import { isFolder, locate } from '../../support/disk';
import type { DiscoveredMapping } from '../mapping';
import { folderInputs, rulesWithMaps, withMap } from '../rules';
import { type FlagTable, readArguments } from '../scripts/arguments';
import type { Compiler } from './compiler';

const FLAGS: FlagTable = {
  values: 'fatal-deprecation future-deprecation load-path/I pkg-importer/p silence-deprecation source-map-urls style/s',
  switches: `charset color/c embed-source-map embed-sources error-css indented poll quiet/q quiet-deps source-map
    stop-on-error trace unicode update verbose watch/w`,
};

const SOURCES = ['.scss', '.sass', '.css'];

/** A spaced rule on one line, or a block that is not indented by two spaces. */
const FOREIGN_LAYOUT = /^\S.*(\{ [\w-]+: |\{\r?\n(\t| {3}))/m;

const isPartial = (source: string) => path.basename(source).startsWith('_');

/** What `input:output` names, where either may start with a drive letter. A folder by itself is compiled in place. */
function pairOf(operand: string, folder: string): { from: string; to: string } | undefined {
  const [, from = '', to] = /^((?:[A-Za-z]:\/)?[^:]*)(?::(.*))?$/s.exec(operand) ?? [];
  const input = locate(folder, from);
  return to !== undefined || isFolder(input) ? { from: input, to: locate(folder, to ?? from) } : undefined;
}

export const sass: Compiler = {
  programs: ['sass'],
  mappingsOf({ args, folder, home, origin }) {
    const line = readArguments(args, FLAGS);
    if (!line) return undefined;
    const inlinesMaps = line.flags.get('embed-source-map') === true;
    const hasMap = line.flags.get('source-map') !== false && !inlinesMaps;

    const pairs = line.operands.map((operand) => pairOf(operand, folder));
    // A word that is neither a pair nor a folder makes the call one of `sass input output`.
    if (!pairs.every((pair) => pair !== undefined) || !pairs.some(({ from }) => isFolder(from))) return undefined;
    return pairs.map(({ from, to }): DiscoveredMapping => {
      const isWhole = isFolder(from);
      const sourceRoot = isWhole ? from : path.dirname(from);
      // A file that is named by itself says nothing of its neighbours.
      const emits = isWhole ? SOURCES.map((source) => ({ source, outputs: withMap('.css', hasMap) })) : [];
      const inputs = folderInputs([sourceRoot], emits);
      return {
        kind: 'discovered',
        compiler: 'Sass',
        origin,
        home,
        sourceRoots: [sourceRoot],
        destRoot: isWhole ? to : path.dirname(to),
        rules: isWhole
          ? SOURCES.flatMap((source) => rulesWithMaps(source, ['.css']))
          : rulesWithMaps(path.basename(from), [path.basename(to)]),
        emits,
        inputs: { ...inputs, matches: (file) => inputs.matches(file) && !isPartial(file) },
        foreignLayout: FOREIGN_LAYOUT,
        inlinesMaps,
        isPartial,
      };
    });
  },
};
