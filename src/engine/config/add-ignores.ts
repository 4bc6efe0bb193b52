import { unique } from '../support/collections';
import { escapeGlob } from '../support/globs';
import { relativePath } from '../support/paths';
import { type ConfigDraft, draftConfig, type EditedConfig } from './config-draft';
import { listOf } from './options';

/** The glob, in the config of `base`, for just this file. */
export const globForFile = (base: string, file: string): string => escapeGlob(relativePath(base, file));

/** The glob, in the config of `base`, for everything in this folder. */
export const globForFolder = (base: string, folder: string): string => `${globForFile(base, folder)}/**`;

export function addIgnores(draft: ConfigDraft, globs: readonly string[]): void {
  const present = draft.options.ignore;
  const added = unique(globs).filter((glob) => !listOf(present).includes(glob));
  if (added.length === 0) return;
  if (Array.isArray(present)) for (const glob of added) draft.append('ignore', glob);
  else draft.set('ignore', [...listOf(present), ...added]);
}

/** The folder's config file as it would be with these globs ignored. The caller writes it. */
export function configWithIgnores(folder: string, globs: readonly string[]): EditedConfig {
  const draft = draftConfig(folder);
  addIgnores(draft, globs);
  return draft.finish();
}
