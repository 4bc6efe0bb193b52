import type { Pacer } from '../../support/pacer';
import { relativePath } from '../../support/paths';
import { CleanDestError } from '../../support/problems';
import type { DeclaredMapping } from '../mapping';
import { isSourceEnding } from './file-map';
import { inferFileMap, isSameRule, mappingStringOf } from './infer-file-map';
import { TO_FORCE } from './refusals';

/** How to make the file map fit the files. Undefined when they follow no rule that it lacks. */
export async function fileMapAdvice(mapping: DeclaredMapping, pacer: Pacer): Promise<string | undefined> {
  const { rules, seen } = await inferFileMap(mapping, pacer);
  const lacking = seen.filter((rule) => !mapping.rules.some((own) => isSameRule(own, rule)));
  if (lacking.length === 0) return undefined;
  if (mapping.indexOutputs) return `Add "${mappingStringOf(lacking)}" to the file map.`;
  const given = mapping.hasFileMap ? mapping.rules.filter(({ source }) => isSourceEnding(source)) : [];
  const added = rules.filter(({ source }) => !given.some((own) => own.source === source));
  return `Set --file-map, or "fileMap" in the config, to "${mappingStringOf([...given, ...added, ...lacking])}".`;
}

/** The refusal for a destination of which no file has a source. */
export async function noOutputHasSource(mapping: DeclaredMapping, cwd: string, pacer: Pacer): Promise<CleanDestError> {
  const sources = mapping.sourceRoots.map((root) => relativePath(cwd, root)).join(', ');
  const advice = await fileMapAdvice(mapping, pacer);
  const message =
    advice === undefined
      ? `no file here has a source in ${sources}. The folders look swapped, or a bundler writes these files. ` +
        `Check both folders and the file map. ${TO_FORCE}`
      : `the files here are named after the sources in ${sources}, but their endings differ. ${advice}`;
  return new CleanDestError(message, { path: mapping.destRoot });
}
