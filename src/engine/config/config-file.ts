import fs from 'node:fs';
import path from 'node:path';
import type { JSONPath } from 'jsonc-parser';
import { isRecord, isStrings } from '../support/collections';
import { isFile, locate } from '../support/disk';
import { suggestion } from '../support/format';
import { type JsonFile, readJsonFile } from '../support/json-file';
import { CleanDestError, type Problem } from '../support/problems';
import { GARBLED, isGarbled, readTextFile } from '../support/text-file';
import { notADuration, parseDuration } from './duration';
import { camelCase, type Layer, listOf, MAPPING_KINDS, OPTION_KINDS, type Options, SHORT_NAMES } from './options';

export const CONFIG_NAME = 'clean-dest.json';
export const PACKAGE_KEY = 'clean-dest';

const EXPECTED: Readonly<Record<string, string>> = {
  boolean: 'true or false',
  string: 'a non-empty string',
  strings: 'a string or a list of strings',
  mappings: 'a list of objects with "srcRoot" and "destRoot"',
};

/** The option that a key of a config file spells. */
export const optionNameOf = (key: string): string =>
  (Object.hasOwn(SHORT_NAMES, key) ? SHORT_NAMES[key] : undefined) ?? camelCase(key);

function fits(kind: string, value: unknown): boolean {
  if (kind === 'boolean') return typeof value === 'boolean';
  if (kind === 'mappings') return Array.isArray(value);
  if (kind === 'strings') return typeof value === 'string' || isStrings(value);
  return typeof value === 'string' && value !== '';
}

function readOptions(json: JsonFile, location: JSONPath, value: unknown, kinds: Record<string, string>): Options {
  if (!isRecord(value)) throw json.errorAt(location, 'expected an object of options.');
  const options: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    if (key === '$schema' || key === '//') continue;
    const name = optionNameOf(key);
    const kind = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
    const fail = (message: string) => json.errorAt([...location, key], message);
    if (kind === undefined) {
      const known = Object.keys(kinds);
      throw fail(`unknown key "${key}".${suggestion(key, known) || ` The keys are ${known.join(', ')}.`}`);
    }
    if (item === null) continue;
    if (name in options) throw fail(`"${key}" is set twice, under two spellings. Remove one.`);
    if (name === 'keepFor' && !parseDuration(item)) throw fail(`"${key}" ${notADuration(item)}`);
    if (!fits(kind, item)) throw fail(`"${key}" must be ${EXPECTED[kind]}.`);
    if (isGarbled(JSON.stringify(item))) throw fail(`"${key}" ${GARBLED}`);
    options[name] =
      kind === 'mappings'
        ? (item as unknown[]).map((entry, index) => readOptions(json, [...location, key, index], entry, MAPPING_KINDS))
        : item;
  }
  return options;
}

function layerOf(file: string): Layer | undefined {
  const json = readJsonFile(file);
  const isPackage = path.basename(file) === 'package.json';
  const value = isPackage ? json.value[PACKAGE_KEY] : json.value;
  if (value === undefined) return undefined;
  const options = readOptions(json, isPackage ? [PACKAGE_KEY] : [], value, { ...OPTION_KINDS, mappings: 'mappings' });
  return { options, base: path.dirname(file), file };
}

/** The folder's own configuration: its `clean-dest.json`, or the key in its package.json. */
export function findConfig(folder: string): Layer | undefined {
  const [own, manifest] = [path.join(folder, CONFIG_NAME), path.join(folder, 'package.json')];
  // A package.json that does not mention us cannot hold our options, broken or not.
  const isMentioned = isFile(manifest) && readTextFile(manifest).text.includes(`"${PACKAGE_KEY}"`);
  const inPackage = isMentioned ? layerOf(manifest) : undefined;
  if (!fs.existsSync(own)) return inPackage;
  if (!inPackage) return layerOf(own);
  throw new CleanDestError(`package.json has a "${PACKAGE_KEY}" key too. Keep the options in one place.`, {
    path: own,
  });
}

/** A warning for a config that has been read and holds nothing, which is what a crash or a full disk leaves of one. */
export function emptyConfigWarnings(file: string): Problem[] {
  const message = 'is empty, so any ignores that it had no longer apply. Restore it, delete it, or write {} in it.';
  return path.basename(file) !== 'package.json' && readTextFile(file).text.trim() === ''
    ? [{ path: file, message }]
    : [];
}

/**
 * The file named by `--config`. Its paths are relative to the current folder, as in the earlier tool, and those of a
 * `clean-dest.json` or package.json to its own; but if its source root exists only from the other folder, that one counts.
 */
export function readNamedConfig(name: string, cwd: string): Layer {
  const file = path.resolve(cwd, name);
  const layer = layerOf(file);
  if (!layer) throw new CleanDestError(`has no "${PACKAGE_KEY}" key. Add one, or name another file.`, { path: file });
  const isOurs = [CONFIG_NAME, 'package.json'].includes(path.basename(file));
  const bases = isOurs ? [layer.base, cwd] : [cwd, layer.base];
  const [source] = listOf(layer.options.srcRoot ?? layer.options.mappings?.[0]?.srcRoot);
  const holdsSource = (base: string) =>
    source === undefined || fs.existsSync(locate(base, source.replace(/[^/]*[*?{].*/, '')));
  return { ...layer, base: bases.find(holdsSource) ?? (isOurs ? layer.base : cwd) };
}
