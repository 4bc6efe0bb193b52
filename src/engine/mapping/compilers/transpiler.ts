import type { DiscoveredMapping } from '../mapping';
import { CODE_SOURCES, declarationSuffix, folderInputs, otherIndentThan, rulesWithMaps, withMap } from '../rules';
import { type Arguments, valueOf } from '../scripts/arguments';
import type { Call } from './compiler';

interface Transpilation {
  readonly compiler: string;
  readonly sourceRoot: string;
  readonly destRoot: string;
  /** The suffixes that are compiled unless `--extensions` says otherwise. */
  readonly sources: readonly string[];
  readonly scriptOf: (source: string) => string;
  /** How many spaces it indents by. */
  readonly indent: number;
}

/** The mapping of a compiler that turns each file of a folder into one script, as Babel and SWC do. */
export function transpilerMapping(call: Call, line: Arguments, transpilation: Transpilation): DiscoveredMapping {
  const { compiler, sourceRoot, destRoot, scriptOf } = transpilation;
  const listed = valueOf(line, 'extensions')?.split(',');
  const sources = listed?.map((suffix) => suffix.trim().replace(/^\.?/, '.')) ?? transpilation.sources;
  const hasMap = ([true, 'true', 'both'] as unknown[]).includes(line.flags.get('source-maps'));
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
    inlinesMaps: valueOf(line, 'source-maps') === 'inline',
  };
}
