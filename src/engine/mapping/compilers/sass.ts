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

export const sass: Compiler = {
  programs: ['sass'],
  mappingsOf({ args, folder, home, origin }) {
    const line = readArguments(args, FLAGS);
    if (!line) return undefined;
    const inlinesMaps = line.flags.get('embed-source-map') === true;
    const hasMap = line.flags.get('source-map') !== false && !inlinesMaps;

    const mappings = line.operands.flatMap((operand): DiscoveredMapping[] => {
      const [from = '', to = from] = operand.split(/(?<!^[A-Za-z](?=:\/)):/);
      const [sourceRoot, destRoot] = [locate(folder, from), locate(folder, to)];
      if (!isFolder(sourceRoot)) return [];
      const emits = SOURCES.map((source) => ({ source, outputs: withMap('.css', hasMap) }));
      const inputs = folderInputs([sourceRoot], emits);
      return [
        {
          kind: 'discovered',
          compiler: 'Sass',
          origin,
          home,
          sourceRoots: [sourceRoot],
          destRoot,
          rules: SOURCES.flatMap((source) => rulesWithMaps(source, ['.css'])),
          emits,
          inputs: { ...inputs, matches: (file) => inputs.matches(file) && !isPartial(file) },
          foreignLayout: FOREIGN_LAYOUT,
          inlinesMaps,
          isPartial,
        },
      ];
    });
    const namesOneOutput = line.operands.length === 2 && !line.operands.some((operand) => operand.includes(':'));
    return mappings.length === 0 || namesOneOutput ? undefined : mappings;
  },
};
