import { version } from '../package.json';
import { type Flags, optionsOf, parseFlags } from '../src/engine/config/flags';
import { CleanDestError, isMissing, problemOf } from '../src/engine/support/problems';
import { folderOf, refuseTogether } from './arguments';
import { clean } from './commands/clean';
import { EXIT, type Invocation } from './commands/command';
import { explainPath } from './commands/explain';
import { undoRun } from './commands/undo';
import { HELP } from './help';
import { ifPresent } from './if-present';
import { keepHeapLean } from './lean-heap';
import { reporterFor } from './reporters';
import { openTerminal, reserveStandardOutput } from './terminal';
import { watch } from './watch/watch';

async function dispatch(invocation: Invocation, words: readonly string[]): Promise<number> {
  const { flags, terminal } = invocation;
  const [command, ...operands] = words;
  const wantsHelp = flags.help === true || command === 'help';
  if (wantsHelp || flags.version) {
    terminal.out.write(wantsHelp ? HELP : `${version}\n`);
    return EXIT.done;
  }
  if (flags.list && command !== 'undo') {
    throw new CleanDestError('--list is an option of undo. To list the orphans, use --dry-run.');
  }
  if (flags.strict && !flags.check) throw new CleanDestError('--strict is an option of --check. Use both.');
  if (command === 'explain' || command === 'undo')
    refuseTogether(flags, command, ['check', 'watch', 'interactive', 'ifPresent']);
  if (command === 'explain') return explainPath(invocation, operands);
  if (command === 'undo') return undoRun(invocation, operands);

  if (flags.check) refuseTogether(flags, '--check', ['watch', 'interactive']);
  if (flags.watch) refuseTogether(flags, '--watch', ['interactive']);
  const run = async () => {
    const folder = folderOf(invocation, words);
    return flags.watch ? watch(invocation, folder) : clean(invocation, folder);
  };
  return flags.ifPresent ? ifPresent(invocation, words, run) : run();
}

function currentFolder(): string {
  try {
    return process.cwd();
  } catch (error) {
    if (!isMissing(error)) throw error;
    // A clean removes the folders that it empties, and the shell may have been in one.
    throw new CleanDestError("the current folder no longer exists. Go to the project's folder and try again.");
  }
}

function openOutputs(flags: Flags, cwd: string) {
  const terminal = openTerminal(flags.color);
  return { terminal, reporter: reporterFor(flags, terminal, cwd) };
}

/** Runs the command, and resolves to its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  let outputs: ReturnType<typeof openOutputs> | undefined;
  try {
    const cwd = currentFolder();
    const { flags, words } = parseFlags(args);
    outputs = openOutputs(flags, cwd);
    if (flags.json) reserveStandardOutput();
    return await dispatch({ flags, options: optionsOf(flags), cwd, ...outputs }, words);
  } catch (error) {
    const color = args.includes('--no-color') ? false : undefined;
    const { reporter } = outputs ?? openOutputs({ json: args.includes('--json'), color }, '');
    if (error instanceof CleanDestError && error.bundler !== undefined) {
      reporter.bundled(error.bundler, error.message);
      return EXIT.done;
    }
    reporter.failed(problemOf(error));
    return EXIT.failed;
  }
}

keepHeapLean();
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
