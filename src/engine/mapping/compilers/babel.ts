import path from 'node:path';
import { isFile, isFolder, locate } from '../../support/disk';
import { type FlagTable, readArguments, valueOf } from '../scripts/arguments';
import type { Compiler } from './compiler';
import { transpilerMapping } from './transpiler';

const FLAGS: FlagTable = {
  optionalValues: `auxiliary-comment-after auxiliary-comment-before compact config-file env-name extensions/x
    filename/f ignore module-id module-root only out-dir/d out-file/o out-file-extension plugins presets
    root-mode source-file-name source-map-target source-maps/s source-root source-type`,
  switches: `babelrc comments copy-files/D copy-ignored delete-dir-on-start highlight-code include-dotfiles
    keep-file-extension minified module-ids/M quiet relative retain-lines skip-initial-build verbose watch/w`,
};

const SOURCES = ['.js', '.jsx', '.es6', '.es', '.mjs', '.cjs'];

export const babel: Compiler = {
  programs: ['babel'],
  mappingsOf(call) {
    const line = readArguments(call.args, FLAGS);
    const outDir = line && valueOf(line, 'out-dir');
    if (!line || !outDir) return undefined;
    const inputs = line.operands.map((operand) => locate(call.folder, operand));
    if (!inputs.some(isFolder) || !inputs.every((input) => isFolder(input) || isFile(input))) return undefined;
    const scriptOf = (source: string) =>
      line.flags.get('keep-file-extension') ? source : (valueOf(line, 'out-file-extension') ?? '.js');
    return inputs.map((input) => {
      const sourceRoot = isFolder(input) ? input : path.dirname(input);
      const destRoot = line.flags.get('relative') ? locate(sourceRoot, `./${outDir}`) : locate(call.folder, outDir);
      const mapping = transpilerMapping(call, line, {
        compiler: 'Babel',
        sourceRoot,
        destRoot,
        sources: SOURCES,
        scriptOf,
        sourceMaps: line.flags.get('source-maps'),
        indent: 2,
      });
      // A file that is named by itself lands at the top, and says nothing of its neighbours.
      return input === sourceRoot ? mapping : { ...mapping, emits: [] };
    });
  },
};
