import { isDeepStrictEqual } from 'node:util';
import { CleanDestError } from '../support/problems';
import { addIgnores } from './add-ignores';
import { draftConfig, type EditedConfig } from './config-draft';
import { listOf, type MappingOptions } from './options';

/**
 * The folder's config file as it would be with this mapping declared. It replaces the file's own `srcRoot` and
 * `destRoot`, or else joins its `mappings`. The caller writes it.
 */
export function configWithMapping(folder: string, { ignore, ...given }: MappingOptions): EditedConfig {
  const draft = draftConfig(folder);
  const { project, mappings = [], srcRoot, destRoot } = draft.options;
  if (listOf(project).length > 0) {
    const message = '"project" cannot be used together with "srcRoot" and "destRoot". Remove it, and try again.';
    throw new CleanDestError(message, { path: draft.path });
  }

  const values = Object.entries<unknown>(given).filter(([, value]) => value !== undefined);
  if (mappings.length > 0 && srcRoot === undefined && destRoot === undefined) {
    const mapping = Object.fromEntries(values);
    if (!mappings.some((each) => isDeepStrictEqual(each, mapping))) draft.append('mappings', mapping);
  } else {
    for (const [name, value] of values) draft.set(name as keyof MappingOptions, value);
  }
  addIgnores(draft, listOf(ignore));
  return draft.finish();
}
