import { parseArgs } from 'node:util';
import { suggestion } from '../support/format';
import { CleanDestError } from '../support/problems';
import { camelCase, kebabCase, OPTION_KINDS, type Options, SHORT_NAMES } from './options';

/** Flags that choose what the command does, and so have no place in a config file. */
const MODE_KINDS = {
  check: 'boolean',
  strict: 'boolean',
  ifPresent: 'boolean',
  json: 'boolean',
  watch: 'boolean',
  interactive: 'boolean',
  list: 'boolean',
  quiet: 'boolean',
  color: 'boolean',
  help: 'boolean',
  version: 'boolean',
} as const;

export type Flags = Options & Partial<Record<keyof typeof MODE_KINDS, boolean>>;

/** The flags that are options of the engine. */
export const optionsOf = (flags: Flags): Options =>
  Object.fromEntries(Object.entries(flags).filter(([name]) => !(name in MODE_KINDS)));

const KINDS = new Map<string, string>(Object.entries({ ...OPTION_KINDS, config: 'string', ...MODE_KINDS }));
const SHORTS = new Map(Object.entries({ ...SHORT_NAMES, h: 'help', q: 'quiet', w: 'watch' }));

export const FLAG_NAMES: readonly string[] = [...KINDS.keys(), 'noColor'].map((name) => `--${kebabCase(name)}`);

export const COMMANDS: readonly string[] = ['explain', 'undo', 'help'];

/** What other tools call our flags. These are suggested, and not accepted. */
const OTHER_TOOLS = new Map(
  Object.entries({
    exclude: '--ignore',
    keep: '--ignore',
    rootDir: '--src-root',
    outDir: '--dest-root',
    silent: '--quiet',
    V: '--version',
  }),
);

function tokenize(args: readonly string[]) {
  const takesValue = [...KINDS.keys(), ...SHORTS.keys()]
    .filter((name) => KINDS.get(SHORTS.get(name) ?? name) !== 'boolean')
    .flatMap((name) => [name, kebabCase(name)]);
  const options = Object.fromEntries(takesValue.map((spelling) => [spelling, { type: 'string' as const }]));
  // The earlier tool also read `-s=src`.
  const spelt = args.map((arg) => arg.replace(/^-(?=[a-z]=)/, '--'));
  return parseArgs({ args: spelt, options, strict: false, tokens: true }).tokens;
}

const nameOf = (spelling: string): string => SHORTS.get(spelling) ?? camelCase(spelling);

/** A shell turns `-i dist/vendor/*` into one ignore and further words. Those must not become the folder to clean. */
const misplacedFolder = (flag: string, word: string) =>
  new CleanDestError(
    `unexpected argument "${word}" after the value of ${flag}. Put globs in quotes, and the folder to clean first.`,
  );

/**
 * Parses the command's arguments. The engine owns this because package.json scripts hold them too.
 * It takes every spelling of the earlier tool: `--dryRun`, `--no-dry-run`, `--dry-run=false`, `--dry-run false`.
 */
export function parseFlags(args: readonly string[]): { flags: Flags; words: string[] } {
  const flags: Record<string, unknown> = {};
  const words: string[] = [];
  const tokens = args.length === 0 ? [] : tokenize(args);
  for (let token = tokens.shift(); token; token = tokens.shift()) {
    if (token.kind === 'positional') words.push(token.value);
    if (token.kind !== 'option') continue;
    const { rawName, value } = token;
    const isNegated = token.name.startsWith('no-');
    const name = nameOf(isNegated ? token.name.slice('no-'.length) : token.name);
    const kind = KINDS.get(name);
    if (kind === undefined || (isNegated && kind !== 'boolean')) {
      const guess = suggestion(OTHER_TOOLS.get(name) ?? rawName, FLAG_NAMES, String);
      throw new CleanDestError(`unknown flag ${rawName}.${guess} See --help.`);
    }
    const [next] = tokens;
    const following = next?.kind === 'positional' ? next.value : '';
    const isFolderNext = following !== '' && !COMMANDS.includes(words[0] ?? following);
    if (kind === 'boolean') {
      const isSpeltOut = value === undefined && (following === 'true' || following === 'false');
      // `tsc -p <folder>` names a project, and that habit must not delete files permanently.
      if (rawName === '-p' && isFolderNext && !isSpeltOut) {
        throw new CleanDestError(
          `-p means --permanent. To name a tsconfig, use --project ${following}. To delete permanently, put -p last.`,
        );
      }
      if (isSpeltOut) tokens.shift();
      const word = isSpeltOut ? following : (value ?? 'true');
      if (word !== 'true' && word !== 'false')
        throw new CleanDestError(`${rawName} takes no value, but got "${word}".`);
      flags[name] = (word === 'true') !== isNegated;
    } else if (!value || (!token.inlineValue && value.startsWith('-'))) {
      throw new CleanDestError(`${rawName} needs a value. See --help.`);
    } else if (kind === 'strings') {
      if (isFolderNext && !/[*?]/.test(value)) throw misplacedFolder(rawName, following);
      flags[name] = [...((flags[name] as string[] | undefined) ?? []), value];
    } else if (name in flags && flags[name] !== value) {
      throw new CleanDestError(
        `${rawName} can be given only once. For several output folders, list "mappings" in clean-dest.json.`,
      );
    } else {
      flags[name] = value;
    }
  }
  return { flags, words };
}
