import fs from 'node:fs';
import path from 'node:path';
import { applyEdits, type JSONPath, modify } from 'jsonc-parser';
import { escapeGlob } from '../support/globs';
import { readJsonFile, withPlainSpaces } from '../support/json-file';
import { relativePath } from '../support/paths';
import { CleanDestError } from '../support/problems';
import { encodeTextFile, GARBLED, isGarbled, readTextFile, type TextFile } from '../support/text-file';
import { CONFIG_NAME, findConfig, optionNameOf, PACKAGE_KEY } from './config-file';
import { listOf } from './options';

/**
 * The folder's config file as it would be with these files ignored: same comments, indentation and encoding.
 * A folder with no config gets a `clean-dest.json`. The caller writes it.
 */
export function configWithIgnores(folder: string, files: readonly string[]): { path: string; content: Buffer } {
  const layer = findConfig(folder);
  const file = layer?.file ?? path.join(folder, CONFIG_NAME);
  const original: TextFile = fs.existsSync(file)
    ? readTextFile(file)
    : { text: '{\n}\n', encoding: 'utf8', hasMark: false };
  if (isGarbled(original.text)) throw new CleanDestError(GARBLED, { path: file });

  const parent: JSONPath = path.basename(file) === 'package.json' ? [PACKAGE_KEY] : [];
  const root = layer ? readJsonFile(file).value : {};
  const keys = Object.keys((parent.length > 0 ? root[PACKAGE_KEY] : root) as object);
  const location = [...parent, keys.find((key) => optionNameOf(key) === 'ignore') ?? 'ignore'];

  let text = withPlainSpaces(original.text);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.startsWith('\t'), tabSize: indent.length };
  const put = (place: JSONPath, value: unknown) => {
    text = applyEdits(text, modify(text, place, value, { formattingOptions }));
  };
  const present = layer?.options.ignore;
  if (!Array.isArray(present)) put(location, listOf(present));
  for (const pattern of files.map((kept) => escapeGlob(relativePath(folder, kept)))) {
    if (!listOf(present).includes(pattern)) put([...location, -1], pattern);
  }
  return { path: file, content: encodeTextFile({ ...original, text }) };
}
