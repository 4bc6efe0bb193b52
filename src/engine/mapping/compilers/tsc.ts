import path from 'node:path';
import { isFile, locate } from '../../support/disk';
import { childOf, isRoot } from '../../support/paths';
import type { DiscoveredMapping } from '../mapping';
import { tsconfigAt } from '../tsconfig/locate';
import { tsconfigMappings } from '../tsconfig/mappings';
import { type CompilerOptions, COMPILER_OPTION_KINDS } from '../tsconfig/read';
import type { Compiler } from './compiler';

/** Flags that take a value, in lower case, as `tsc` ignores their case. Any other is a switch. */
const VALUE_FLAGS = new Set(
  `baseurl builders charset checkers customconditions declarationdir excludedirectories excludefiles fallbackpolling
  generatecpuprofile generatetrace ignoredeprecations importsnotusedasvalues jsx jsxfactory jsxfragmentfactory
  jsximportsource lib locale m maproot maxnodemodulejsdepth module moduledetection moduleresolution modulesuffixes
  newline out outdir outfile p paths plugins pprofdir project reactnamespace rootdir rootdirs sourceroot t target
  tsbuildinfofile typeroots types watchdirectory watchfile`.split(/\s+/),
);
const WRITES_NOTHING = ['clean', 'dry', 'h', 'help', 'init', 'listfilesonly', 'noemit', 'showconfig', 'version'];
const OPTION_NAMES = new Map([...COMPILER_OPTION_KINDS.keys()].map((name) => [name.toLowerCase(), name]));
const SHORT_NAMES = { d: 'declaration', i: 'incremental', p: 'project', v: 'version' };
const BUILD_SHORT_NAMES = { d: 'dry', i: 'incremental' };

/** `tsc` has its own grammar: no `=`, and a switch may be followed by `true` or `false`. */
function readLine(args: readonly string[]) {
  const flags = new Map<string, string>();
  const operands: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const name = /^--?(.*)/s.exec(word)?.[1]?.toLowerCase();
    if (name === undefined) operands.push(word);
    else if (!/^[a-z]+$/.test(name)) return undefined;
    else
      flags.set(
        name,
        VALUE_FLAGS.has(name) || /^(true|false|null)$/.test(rest[0] ?? '') ? (rest.shift() ?? '') : 'true',
      );
  }
  return { flags, operands };
}

function overridesOf(flags: ReadonlyMap<string, string>, folder: string): CompilerOptions {
  const overrides: Record<string, unknown> = {};
  flags.forEach((value, flag) => {
    const name = OPTION_NAMES.get(flag);
    if (name === undefined) return;
    const kind = COMPILER_OPTION_KINDS.get(name);
    if (value === 'null') overrides[name] = undefined;
    else if (kind === 'switch') overrides[name] = value === 'true';
    else overrides[name] = kind === 'path' ? locate(folder, value) : value.toLowerCase();
  });
  return overrides;
}

function nearestTsconfig(folder: string, { looksUp }: { looksUp: boolean }): string[] {
  const file = childOf(folder, 'tsconfig.json');
  if (isFile(file)) return [file];
  return looksUp && !isRoot(folder) ? nearestTsconfig(path.dirname(folder), { looksUp }) : [];
}

export const tsc: Compiler = {
  programs: ['tsc', 'tsgo', 'tspc', 'ttsc'],
  mappingsOf({ args, folder, origin, useTsconfig }) {
    const line = readLine(args);
    if (!line || line.flags.has('out')) return undefined;
    const { flags, operands } = line;
    const isBuild = flags.has('b') || flags.has('build');
    for (const [short, long] of Object.entries(isBuild ? BUILD_SHORT_NAMES : SHORT_NAMES)) {
      const value = flags.get(short);
      if (value !== undefined) flags.set(long, value);
    }
    if (WRITES_NOTHING.some((name) => flags.get(name) === 'true')) return [];
    const overrides = overridesOf(flags, folder);
    const named = operands.map((operand) => locate(folder, operand));

    if (!isBuild && named.length > 0) {
      if (!operands.every((operand) => /^[^@].*\.[cm]?[jt]sx?$/s.test(operand))) return undefined;
      const [include, files] = [named.filter((file) => /[*?]/.test(file)), named.filter((file) => !/[*?]/.test(file))];
      // Shells disagree on what a globstar matches, and with it on where the root is.
      if (include.some((pattern) => pattern.includes('**')) && overrides.rootDir === undefined) return undefined;
      return tsconfigMappings({ folder, options: overrides, files, include, references: [] }, origin);
    }

    const project = flags.get('project');
    const given = project === undefined ? named : [locate(folder, project)];
    // For `tsc -b`, a name that ends in .json is never a folder.
    const configAt = (target: string) => (isBuild && target.endsWith('.json') ? target : tsconfigAt(target));
    const targets = given.length > 0 ? given.map(configAt) : nearestTsconfig(folder, { looksUp: !isBuild });
    const built = new Set(targets);
    const mappings: DiscoveredMapping[] = [];
    for (const target of built) {
      const config = useTsconfig(target);
      // With no overrides, the call adds nothing to what the tsconfig says by itself.
      if (!config || Object.keys(overrides).length === 0) continue;
      if (isBuild) config.references.forEach((reference) => built.add(reference));
      mappings.push(...tsconfigMappings({ ...config, options: { ...config.options, ...overrides } }, origin));
    }
    return mappings;
  },
};
