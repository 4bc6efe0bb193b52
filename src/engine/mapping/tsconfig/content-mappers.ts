import path from 'node:path';
import { isRecord, isStrings, unique } from '../../support/collections';
import type { JsonFile } from '../../support/json-file';
import type { Rule } from '../mapping';
import { manifestIn } from '../packages/packaged-files';
import { packageFolders } from '../packages/package-folders';
import { declarationSuffix, rulesWithMaps } from '../rules';

/** A source extension that one of TypeScript's `contentMappers` adds, and what the project's own build turns it into. */
export interface MappedExtension {
  readonly source: string;
  readonly output: string;
}

function defaultOutputs(name: unknown, from: string, project: string): unknown {
  const [folder] = typeof name === 'string' ? packageFolders(name, from, project) : [];
  const { typescript } = folder === undefined ? {} : manifestIn(folder);
  const mapper = isRecord(typescript) ? typescript['contentMapper'] : undefined;
  return isRecord(mapper) ? mapper['outputExtensions'] : undefined;
}

/** What this one file says; undefined when it leaves the matter to those that it extends. */
export function mappedExtensions(json: JsonFile, project: string): MappedExtension[] | undefined {
  const mappers = json.value['contentMappers'];
  if (mappers === undefined || mappers === null) return undefined;
  const fail = () => json.errorAt(['contentMappers'], '"contentMappers" must be a list of objects with "extensions".');
  if (!Array.isArray(mappers)) throw fail();
  return mappers.flatMap((mapper: unknown) => {
    if (!isRecord(mapper) || !isStrings(mapper['extensions'])) throw fail();
    const outputs = mapper['outputExtensions'] ?? defaultOutputs(mapper['package'], path.dirname(json.path), project);
    return mapper['extensions'].map((source) => {
      const output = isRecord(outputs) ? outputs[source] : undefined;
      return { source, output: typeof output === 'string' ? output : source };
    });
  });
}

/** `.d.ts` for an output of `.js`, `.vue.d.ts` for `.vue.js`, and `.d.vue.ts` for `.vue`. */
export function mappedDeclaration({ output }: MappedExtension): string {
  const [, start, script] = /^(.*)(\.(?:[cm]?[jt]s|[jt]sx))$/s.exec(output) ?? [];
  return script === undefined ? `.d${output}.ts` : `${start ?? ''}${declarationSuffix(script)}`;
}

/** The mapper's package may not be installed, so whatever it is likely to ask for is live too. */
export function mappedRules({ source, output }: MappedExtension): Rule[] {
  const outputs = unique([output, source, '.js', '.mjs', '.cjs', `${source}.js`]);
  const declarations = outputs.map((each) => mappedDeclaration({ source, output: each }));
  return rulesWithMaps(source, unique([...declarations, ...outputs.filter((each) => each !== source)]));
}
