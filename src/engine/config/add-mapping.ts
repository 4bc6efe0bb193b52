import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { CleanDestError } from '../support/problems';
import { addIgnores } from './add-ignores';
import { draftConfig, type EditedConfig } from './config-draft';
import { listOf, type MappingOptions, type Options } from './options';

/** Whether the options name the builds to clean. */
export const namesBuilds = ({ srcRoot, destRoot, mappings = [], project }: Options): boolean =>
  destRoot !== undefined || listOf(srcRoot).length + mappings.length + listOf(project).length > 0;

/** Whether `chosen` corrects `old`: it has the same output folder, and the same source folder or one for a lost one. */
export function corrects(folder: string, old: MappingOptions, chosen: MappingOptions): boolean {
  const resolved = (names: MappingOptions['srcRoot']) => listOf(names).map((name) => path.resolve(folder, name));
  const isLost = (root: string) => !/[*?{!]/.test(path.relative(folder, root)) && !fs.existsSync(root);
  return (
    isDeepStrictEqual(resolved(old.destRoot), resolved(chosen.destRoot)) &&
    (isDeepStrictEqual(resolved(old.srcRoot), resolved(chosen.srcRoot)) || resolved(old.srcRoot).every(isLost))
  );
}

/**
 * The folder's config file as it would be with this mapping added, and the options that it would then hold. Whatever
 * was checked before still is, by discovery too. The caller writes it.
 */
export function configWithMapping(
  folder: string,
  { ignore, ...given }: MappingOptions,
): EditedConfig & { readonly options: Options } {
  const draft = draftConfig(folder);
  const { mappings = [], project } = draft.options;
  if (listOf(project).length > 0) {
    const message = '"project" cannot be used together with "srcRoot" and "destRoot". Remove it, and try again.';
    throw new CleanDestError(message, { path: draft.path });
  }

  const mapping: MappingOptions = Object.fromEntries(
    Object.entries<unknown>(given).filter(([, value]) => value !== undefined),
  );
  let options = draft.options;
  if (!namesBuilds(options)) {
    draft.set('discover', true);
    options = { ...options, discover: true };
  }
  const index = mappings.findIndex((old) => corrects(folder, old, mapping));
  if (corrects(folder, options, mapping)) {
    for (const [name, value] of Object.entries(mapping)) draft.set(name as keyof MappingOptions, value);
    options = { ...options, ...mapping };
  } else if (index >= 0) {
    const entry = { ...mappings[index], ...mapping };
    if (!isDeepStrictEqual(entry, mappings[index])) draft.replace('mappings', index, entry);
    options = { ...options, mappings: mappings.with(index, entry) };
  } else {
    if (mappings.length > 0) draft.append('mappings', mapping);
    else draft.set('mappings', [mapping]);
    options = { ...options, mappings: [...mappings, mapping] };
  }
  addIgnores(draft, listOf(ignore));
  return { ...draft.finish(), options };
}
