import fs from 'node:fs';
import path from 'node:path';
import type { JSONPath } from 'jsonc-parser';
import { readJsonFile, withPlainSpaces } from '../support/json-file';
import { CleanDestError } from '../support/problems';
import { encodeTextFile, GARBLED, isGarbled, readTextFile, type TextFile } from '../support/text-file';
import { CONFIG_NAME, findConfig, optionNameOf, PACKAGE_KEY } from './config-file';
import { withValue } from './json-edit';
import type { Options } from './options';

/** A config file with changes that are not written yet. */
export interface EditedConfig {
  readonly path: string;
  readonly content: Buffer;
}

export interface ConfigDraft {
  readonly path: string;
  /** What the file said before any change. */
  readonly options: Options;
  /** Sets an option, under the key that the file already has for it. */
  readonly set: (name: keyof Options, value: unknown) => void;
  /** Adds to an option that is a list in the draft. */
  readonly append: (name: keyof Options, item: unknown) => void;
  /** Replaces an item of an option that is a list. */
  readonly replace: (name: keyof Options, index: number, item: unknown) => void;
  readonly finish: () => EditedConfig;
}

/** The file that holds the folder's options, or would. */
export const configPathOf = (folder: string): string => findConfig(folder)?.file ?? path.join(folder, CONFIG_NAME);

/**
 * Starts an edit of the folder's config file that keeps its comments, indentation and encoding.
 * A folder with no config gets a `clean-dest.json`.
 */
export function draftConfig(folder: string): ConfigDraft {
  const layer = findConfig(folder);
  const file = configPathOf(folder);
  const original: TextFile = fs.existsSync(file)
    ? readTextFile(file)
    : { text: '{\n}\n', encoding: 'utf8', hasMark: false };
  if (isGarbled(original.text)) throw new CleanDestError(GARBLED, { path: file });

  const parent: JSONPath = path.basename(file) === 'package.json' ? [PACKAGE_KEY] : [];
  const root = layer ? readJsonFile(file).value : {};
  const keys = Object.keys((parent.length > 0 ? root[PACKAGE_KEY] : root) as object);
  const locationOf = (name: string) => [...parent, keys.find((key) => optionNameOf(key) === name) ?? name];

  let text = withPlainSpaces(original.text);
  const put = (place: JSONPath, value: unknown) => {
    text = withValue(text, place, value);
  };
  return {
    path: file,
    options: layer?.options ?? {},
    set: (name, value) => put(locationOf(name), value),
    append: (name, item) => put([...locationOf(name), -1], item),
    replace: (name, index, item) => put([...locationOf(name), index], item),
    finish: () => ({ path: file, content: encodeTextFile({ ...original, text }) }),
  };
}
