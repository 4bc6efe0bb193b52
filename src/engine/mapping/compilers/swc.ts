import path from 'node:path';
import { isFolder, locate } from '../../support/disk';
import { CODE_SOURCES, declarationSuffix, scriptSuffix } from '../rules';
import { type FlagTable, itemsOf, readArguments, valueOf } from '../scripts/arguments';
import type { Compiler } from './compiler';
import { transpilerMapping } from './transpiler';

const FLAGS: FlagTable = {
  values: 'config/C',
  optionalValues: `config-file env-name extensions filename/f ignore only out-dir/d out-file/o out-file-extension
    source-file-name source-map-target source-maps/s source-root workers`,
  switches: `copy-files/D delete-dir-on-start include-dotfiles log-watch-compilation quiet/q strip-leading-paths swcrc
    sync watch/w`,
};

const SOURCES = [...CODE_SOURCES.filter((source) => source !== '.cjs'), '.es6', '.es'];

/** The path without its first folder, and without the `..` that follow it. */
const stripped = (relative: string) =>
  relative
    .split(path.sep)
    .slice(1)
    .filter((segment) => segment !== '..');

export const swc: Compiler = {
  programs: ['swc'],
  mappingsOf(call) {
    const line = readArguments(call.args, FLAGS);
    const outDir = line && valueOf(line, 'out-dir');
    if (!line || !outDir) return undefined;
    const sourceRoots = line.operands.map((operand) => locate(call.folder, operand));
    const strips = line.flags.get('strip-leading-paths') === true;
    // Stripping from the current folder merges its subfolders into one.
    if (sourceRoots.length === 0 || !sourceRoots.every(isFolder) || (strips && sourceRoots.includes(call.folder))) {
      return undefined;
    }
    const extension = valueOf(line, 'out-file-extension');
    const scriptOf = (source: string) =>
      extension === undefined ? (source.endsWith('ts') ? scriptSuffix(source) : '.js') : `.${extension}`;
    const configured = itemsOf(line, 'config')?.findLast((setting) => /^sourceMaps(=|$)/.test(setting));
    const sourceMaps = configured === undefined ? line.flags.get('source-maps') : (configured.split('=')[1] ?? true);
    return sourceRoots.flatMap((sourceRoot) => {
      const relative = path.relative(call.folder, sourceRoot);
      const mappingTo = (...segments: string[]) => {
        const destRoot = locate(call.folder, path.join(outDir, ...segments));
        const mapping = transpilerMapping(call, line, {
          compiler: 'SWC',
          sourceRoot,
          destRoot,
          sources: SOURCES,
          scriptOf,
          sourceMaps,
          indent: 4,
        });
        // Its own config file can ask for declarations.
        const emits = mapping.emits.map(({ source, outputs }) => ({
          source,
          outputs: [...outputs, { suffix: declarationSuffix(source), always: false }],
        }));
        return { ...mapping, emits };
      };
      const short = mappingTo(...stripped(relative));
      // Before version 0.2 the command always stripped, so those outputs are live too.
      return strips ? [short] : [mappingTo(relative), { ...short, emits: [] }];
    });
  },
};
