import path from 'node:path';
import parse from 'shell-quote/parse';
import { locate } from '../../support/disk';

/** Stands in a word for a part that is only known when the script runs. */
export const UNKNOWN = '\u0001';

/** One program that a script runs, with wrappers such as `npx` and `cross-env` taken off. */
export interface Command {
  readonly program: string;
  /** The program as it was written, when that is a path. */
  readonly path?: string;
  readonly args: readonly string[];
  /** Where it runs. It contains `UNKNOWN` after a `cd` that cannot be followed. */
  readonly folder: string;
}

/** Whether the command is the same each time that the script runs. */
export const isKnown = ({ folder, args }: Command): boolean =>
  !folder.includes(UNKNOWN) && !args.some((word) => word.includes(UNKNOWN));

interface Scope {
  readonly scripts: ReadonlyMap<string, string>;
  readonly home: string;
  /** Counts down as scripts call scripts, so that circles end. */
  budget: number;
  /** The scripts that were looked for, and whether the folder changed. Nothing else depends on the package. */
  readonly called: [name: string, line: string | undefined][];
  hasMoved: boolean;
}

/** The lines that have been read. A monorepo's packages mostly have the same scripts. */
export type KnownLines = Map<string, Pick<Scope, 'called'> & { readonly commands: readonly Command[] }>;

const ASSIGNMENT = /^[A-Za-z_]\w*=/;
const PLAIN_WRAPPERS = new Set(['cross-env', 'env', 'time', 'nice', 'exec', 'command', 'call', 'shx']);
const MOVES = new Set(['cd', 'pushd', 'popd', ')']);
const RUNNERS = new Set(['npx', 'pnpx', 'bunx']);
const MANAGERS = new Set(['npm', 'pnpm', 'yarn', 'bun']);
const RUNNER_SWITCHES =
  /^(-[yqs]|--(yes|no|no-install|quiet|silent|bun|offline|prefer-offline|if-present|package=.*)?)$/;

/** Steps joined by `&&`, whose words hold no space and nothing for a shell to expand but wildcards. Most lines are such. */
const PLAIN_LINE = /^(?:(['"]?)[\w./:=@,*-]+\1(?: && (?!$)| (?!$)|$))+$/;

const programOf = (word: string) =>
  /[./@]/.test(word)
    ? path.posix
        .basename(word)
        .replace(/(?<=.)@.*/, '')
        .replace(/\.(cmd|exe|[cm]?js)$/, '')
    : word;

/** Splits a line at its operators. A subshell is marked by the groups `(` and `)`; a redirection is a call of `>`. */
function wordGroups(line: string): string[][] {
  if (PLAIN_LINE.test(line)) {
    const steps = line.replace(/['"]/g, '').split(' && ');
    return steps.map((step) => step.split(' '));
  }
  const portable = line
    .replace(/\\\r?\n/g, ' ')
    .replace(/[\r\n]+/g, ' ; ')
    .replace(/\$\([^()]*\)|`[^`]*`|%\w+%/g, UNKNOWN)
    .replace(/\\(?=[\w.\u0080-\uffff])/g, '/')
    .replace(/(^|\s)\d(?=>)/g, '$1');
  const groups: string[][] = [[]];
  const tokens = parse(portable, () => UNKNOWN);
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
    if (typeof token === 'string') groups.at(-1)?.push(token);
    else if ('comment' in token) break;
    else if (token.op === 'glob') groups.at(-1)?.push(token.pattern);
    else if (/[<>]/.test(token.op)) {
      const target = tokens.shift();
      if (typeof target === 'string' && token.op.includes('>')) groups.splice(-1, 0, ['>', target]);
    } else groups.push(...(token.op === '(' || token.op === ')' ? [[token.op], []] : [[]]));
  }
  return groups.filter((group) => group.length > 0);
}

function withoutRunnerFlags(words: readonly string[]): readonly string[] {
  const [first = ''] = words;
  if (first === '-p' || first === '--package') return withoutRunnerFlags(words.slice(2));
  return RUNNER_SWITCHES.test(first) ? withoutRunnerFlags(words.slice(1)) : words;
}

function viaManager(manager: string, words: readonly string[], folder: string, scope: Scope): Command[] {
  const [verb = '', ...rest] = withoutRunnerFlags(words);
  if (['exec', 'dlx', 'x'].includes(verb)) return unwrap(withoutRunnerFlags(rest), folder, scope);
  const isRun = verb === 'run' || verb === 'run-script';
  if (manager === 'npm' && !isRun) return [];
  const [name = '', ...args] = isRun ? withoutRunnerFlags(rest) : [verb, ...rest];
  const script = scope.scripts.get(name);
  scope.called.push([name, script]);
  if (script === undefined) return manager === 'npm' ? [] : unwrap([name, ...args], folder, scope);
  // Every script is read in its own right, so a call matters only when it adds arguments.
  const separator = args.indexOf('--');
  const added = separator >= 0 ? args.slice(separator + 1) : manager === 'npm' ? [] : args;
  const isOwnScript =
    folder === scope.home && !args.slice(0, Math.max(separator, 0)).some((arg) => /^--?[wpC]/.test(arg));
  return added.length > 0 && isOwnScript ? commandsIn(script, folder, scope, added) : [];
}

function unwrap(words: readonly string[], folder: string, scope: Scope): Command[] {
  const [first, ...args] = words;
  if (first === undefined) return [];
  const program = programOf(first);
  if (ASSIGNMENT.test(first) || ['{', 'then', 'else', 'do'].includes(first)) return unwrap(args, folder, scope);
  if (program === 'node') {
    const script = args.findIndex((arg) => !arg.startsWith('-'));
    if (args[script]?.includes('node_modules/')) return unwrap(args.slice(script), folder, scope);
  }
  if (PLAIN_WRAPPERS.has(program)) return unwrap(args, folder, scope);
  if (RUNNERS.has(program)) return unwrap(withoutRunnerFlags(args), folder, scope);
  if (MANAGERS.has(program)) return viaManager(program, args, folder, scope);
  if (program === 'dotenv' && args.includes('--')) return unwrap(args.slice(args.indexOf('--') + 1), folder, scope);
  if (program === 'cross-env-shell') return commandsIn(args.join(' '), folder, scope);
  if (program === 'concurrently' || (/^(ba)?sh$/.test(program) && args[0] === '-c')) {
    return args.filter((arg) => !arg.startsWith('-')).flatMap((line) => commandsIn(line, folder, scope));
  }
  return [{ program, path: first.includes('/') ? first : undefined, args, folder }];
}

function commandsIn(line: string, start: string, scope: Scope, added: readonly string[] = []): Command[] {
  scope.budget -= 1;
  if (scope.budget < 0) return [];
  const groups = wordGroups(line);
  groups.at(-1)?.push(...added);
  const outerFolders: string[] = [];
  let folder = start;
  const commands: Command[] = [];
  for (const words of groups) {
    const [first = '', target = UNKNOWN] = words;
    if (MOVES.has(first)) scope.hasMoved = true;
    if (first === '(' || first === 'pushd') outerFolders.push(folder);
    if (first === ')' || first === 'popd') folder = outerFolders.pop() ?? path.join(folder, UNKNOWN);
    else if (first === 'cd' || first === 'pushd') {
      const isFollowed = !folder.includes(UNKNOWN) && !/^[-~]/.test(target) && words.length <= 2;
      folder = isFollowed ? locate(folder, target) : path.join(folder, UNKNOWN);
    } else if (first !== '(') commands.push(...unwrap(words, folder, scope));
  }
  return commands;
}

/** The commands of one script of the package in `home`. Nothing is run; a line that cannot be parsed has none. */
export function commandsOf(
  line: string,
  scripts: ReadonlyMap<string, string>,
  home: string,
  lines?: KnownLines,
): Command[] {
  const known = lines?.get(line);
  if (known?.called.every(([name, text]) => scripts.get(name) === text)) {
    return known.commands.map(({ program, path, args }) => ({ program, path, args, folder: home }));
  }
  try {
    const scope: Scope = { scripts, home, budget: 50, called: [], hasMoved: false };
    const commands = commandsIn(line, home, scope);
    if (!scope.hasMoved) lines?.set(line, { commands, called: scope.called });
    return commands;
  } catch {
    return [];
  }
}
