import type { DiscoveredMapping } from '../mapping';
import { CODE_SOURCES, declarationSuffix, folderInputs, otherIndentThan, rulesWithMaps, withMap } from '../rules';
import { type Arguments, itemsOf } from '../scripts/arguments';
import type { Call } from './compiler';

interface Transpilation {
  readonly compiler: string;
  readonly sourceRoot: string;
  readonly destRoot: string;
  /** The suffixes that are compiled unless `--extensions` says otherwise. */
  readonly sources: readonly string[];
  readonly scriptOf: (source: string) => string;
  /** What the call says of source maps, as it was written. */
  readonly sourceMaps: string | boolean | undefined;
  /** How many spaces it indents by. */
  readonly indent: number;
}

/** The mapping of a compiler that turns each file of a folder into one script, as Babel and SWC do. */
export function transpilerMapping(call: Call, line: Arguments, transpilation: Transpilation): DiscoveredMapping {
  const { compiler, sourceRoot, destRoot, scriptOf, sourceMaps } = transpilation;
  // An item is compared with a file's last extension as it stands, so `ts` or ` .ts` compiles nothing.
  const sources = itemsOf(line, 'extensions')?.filter((suffix) => /^\.[^.]+$/.test(suffix)) ?? transpilation.sources;
  const hasMap = ['true', '1', 'both'].includes(String(sourceMaps));
  const emits = sources.map((source) => ({ source, outputs: withMap(scriptOf(source), hasMap) }));
  return {
    kind: 'discovered',
    compiler,
    origin: call.origin,
    home: call.home,
    sourceRoots: [sourceRoot],
    destRoot,
    rules: [...new Set([...sources, ...CODE_SOURCES])].flatMap((source) =>
      rulesWithMaps(source, [scriptOf(source), declarationSuffix(source)]),
    ),
    emits,
    inputs: folderInputs([sourceRoot], emits),
    foreignLayout: otherIndentThan(transpilation.indent),
    copiesFiles: line.flags.get('copy-files') === true,
    inlinesMaps: sourceMaps === 'inline',
  };
}
