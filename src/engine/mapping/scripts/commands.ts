import path from 'node:path';
import { locate } from '../../support/disk';
import { type Step, stepsOf, UNKNOWN } from './steps';

export { UNKNOWN };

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
}

const ASSIGNMENT = /^[A-Za-z_]\w*=/;
const PLAIN_WRAPPERS = new Set(['cross-env', 'env', 'time', 'nice', 'exec', 'command', 'call', 'shx']);
const MOVES = new Set(['cd', 'pushd', 'popd']);
const RUNNERS = new Set(['npx', 'pnpx', 'bunx']);
const MANAGERS = new Set(['npm', 'pnpm', 'yarn', 'bun']);
const RUNNER_SWITCHES =
  /^(-[yqs]|--(yes|no|no-install|quiet|silent|bun|offline|prefer-offline|if-present|package=.*)?)$/;

/** Bun's own commands come before scripts of the same name. */
const BUN_COMMANDS = new Set(['build', 'test']);

const programOf = (word: string) =>
  /[./@]/.test(word)
    ? path.posix
        .basename(word)
        .replace(/(?<=.)@.*/, '')
        .replace(/\.(cmd|exe|[cm]?js)$/, '')
    : word;

function withoutRunnerFlags(words: readonly string[]): readonly string[] {
  const [first = ''] = words;
  if (first === '-p' || first === '--package') return withoutRunnerFlags(words.slice(2));
  return RUNNER_SWITCHES.test(first) ? withoutRunnerFlags(words.slice(1)) : words;
}

function viaManager(manager: string, words: readonly string[], folder: string, scope: Scope): Command[] {
  const [verb = '', ...rest] = withoutRunnerFlags(words);
  if (['exec', 'dlx', 'x'].includes(verb)) return unwrap(withoutRunnerFlags(rest), folder, scope);
  if (manager === 'bun' && BUN_COMMANDS.has(verb)) return [{ program: manager, args: [verb, ...rest], folder }];
  const isRun = verb === 'run' || verb === 'run-script';
  if (manager === 'npm' && !isRun) return [];
  const [name = '', ...args] = isRun ? withoutRunnerFlags(rest) : [verb, ...rest];
  const script = scope.scripts.get(name);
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
  if (ASSIGNMENT.test(first)) return unwrap(args, folder, scope);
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

/** Where a shell stands: its folder, and those that `pushd` left. */
interface Place {
  folder: string;
  stack: readonly string[];
}

function move(place: Place, [verb, ...operands]: readonly string[]): void {
  const { folder, stack } = place;
  const unknown = path.join(folder, UNKNOWN);
  if (verb === 'popd') {
    Object.assign(place, { folder: stack.at(-1) ?? unknown, stack: stack.slice(0, -1) });
    return;
  }
  if (verb === 'pushd') place.stack = [...stack, folder];
  const [target = UNKNOWN] = operands;
  const isFollowed = !folder.includes(UNKNOWN) && !/^[-~]/.test(target) && operands.length <= 1;
  place.folder = isFollowed ? locate(folder, target) : unknown;
}

function follow(steps: readonly Step[], place: Place, scope: Scope): Command[] {
  return steps.flatMap((step) => {
    if ('subshell' in step) return follow(step.subshell, { ...place }, scope);
    if ('branches' in step) {
      const start = { ...place };
      return step.branches.flatMap((branch) => {
        const end = { ...start };
        const commands = follow(branch, end, scope);
        // After `if [ -d tools ]; then cd tools; fi`, the folder may be either.
        if (end.folder !== start.folder) place.folder = path.join(start.folder, UNKNOWN);
        return commands;
      });
    }
    if (!MOVES.has(step.words[0] ?? '')) return unwrap(step.words, place.folder, scope);
    move(place, step.words);
    return [];
  });
}

/** The arguments of a call are put at the end of the script. */
function withAdded(steps: readonly Step[], added: readonly string[]): readonly Step[] {
  const last = steps.at(-1);
  if (added.length === 0 || !last || 'branches' in last) return steps;
  return steps.with(
    -1,
    'words' in last ? { words: [...last.words, ...added] } : { subshell: withAdded(last.subshell, added) },
  );
}

function commandsIn(line: string, folder: string, scope: Scope, added: readonly string[] = []): Command[] {
  scope.budget -= 1;
  return scope.budget < 0 ? [] : follow(withAdded(stepsOf(line), added), { folder, stack: [] }, scope);
}

/** The commands of one script of the package in `home`. Nothing is run; a line that cannot be parsed has none. */
export function commandsOf(line: string, scripts: ReadonlyMap<string, string>, home: string): Command[] {
  try {
    return commandsIn(line, home, { scripts, home, budget: 50 });
  } catch {
    return [];
  }
}
