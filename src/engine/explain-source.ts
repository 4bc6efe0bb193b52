import path from 'node:path';
import type { Mapping } from './mapping/mapping';
import { hasSuffix, withoutSuffix } from './mapping/rules';
import { unique } from './support/collections';
import { lstat } from './support/disk';
import { below, byText, isWithin } from './support/paths';

/** Where the mapping would put this file's outputs, a plain copy included. */
async function possibleOutputs(file: string, mapping: Mapping, signal?: AbortSignal): Promise<string[]> {
  const names = mapping.sourceRoots.filter((root) => isWithin(root, file)).map((root) => below(root, file));
  if (names.length === 0 || (mapping.kind === 'declared' && mapping.isSource?.(file) === false)) return [];
  const byRule = names.flatMap((name) => [
    name,
    ...mapping.rules
      .filter(({ source }) => hasSuffix(name, source))
      .map(({ source, output }) => withoutSuffix(name, source) + output),
  ]);
  const index = mapping.kind === 'declared' ? await mapping.indexOutputs?.(signal) : undefined;
  const byFunction = [...(index?.outputs.values() ?? [])].flat().filter(({ source }) => source === file);
  return [...byRule.map((name) => path.join(mapping.destRoot, name)), ...byFunction.map(({ output }) => output)];
}

/** Whether the build is told to compile this file, even if it has not done so yet. */
function isInput(file: string, mapping: Mapping): boolean {
  if (mapping.kind === 'discovered' && (mapping.emits.length === 0 || !mapping.inputs.matches(file))) return false;
  return mapping.rules.some(({ source }) => file.endsWith(source));
}

/** The outputs that exist for a source, and the first mapping that builds it. Undefined when the file is no source. */
export async function outputsOf(file: string, mappings: readonly Mapping[], signal?: AbortSignal) {
  const builds: { mapping: Mapping; outputs: string[] }[] = [];
  for (const mapping of mappings) {
    const possible = await possibleOutputs(file, mapping, signal);
    const outputs = possible.filter((output) => output !== file && lstat(output)?.isDirectory() === false);
    if (outputs.length > 0 || (possible.length > 0 && isInput(file, mapping))) builds.push({ mapping, outputs });
  }
  const first = builds.find(({ outputs }) => outputs.length > 0) ?? builds[0];
  return first && { mapping: first.mapping, outputs: unique(builds.flatMap(({ outputs }) => outputs)).sort(byText) };
}
